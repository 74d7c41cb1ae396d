/** Whether a release is worth offering, and how this install gets it. */
import type { ReleaseView, UpdateStep } from '../../shared/about.ts';
import type { Release } from './feed.ts';
import type { Install } from './install.ts';

export interface ThisCopy extends Install {
  version: string;
  releasesUrl: string;
}

export function offerOf(release: Release, copy: ThisCopy): Omit<ReleaseView, 'isDismissed'> | undefined {
  const { version } = release;
  if (!isNewer(version, copy.version)) return undefined;
  return { version, pageUrl: `${copy.releasesUrl}/tag/v${version}`, step: stepOf(release, copy) };
}

/** A pre-release, such as `1.2.0-beta.1`, is never offered, and is older than the release that it leads to. */
function isNewer(offered: string, running: string): boolean {
  if (offered.includes('-')) return false;
  const [numbers = ''] = running.split(/[-+]/);
  const own = numbers.split('.').map(Number);
  const differences = offered.split('.').map((part, place) => Number(part) - (own[place] ?? 0));
  const first = differences.find((difference) => difference !== 0);
  return first === undefined ? running.startsWith(`${numbers}-`) : first > 0;
}

function stepOf({ version, files }: Release, { kind, architectures, releasesUrl }: ThisCopy): UpdateStep {
  if (kind === 'checkout') return { kind };
  const file = kind === 'npm' ? files.npm : architectures.map((one) => files[`${kind}-${one}`]).find(Boolean);
  if (!file) return { kind: 'page' };
  const url = `${releasesUrl}/download/v${version}/${file}`;
  // npm 12 refuses an address without the flag, and older ones accept it.
  if (kind === 'npm') return { kind, command: `npm install --global --allow-remote=root ${url}` };
  return { kind: 'download', url, file };
}
