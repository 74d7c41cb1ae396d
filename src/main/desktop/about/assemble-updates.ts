import { app } from 'electron';
import type { Core } from '../../core.ts';
import { systemClock, systemRandom } from '../../runtime/system.ts';
import { installKind } from '../../updates/install.ts';
import { readProjectAddresses } from '../../updates/project-addresses.ts';
import { UpdateChecker } from '../../updates/update-checker.ts';
import { installation } from '../start-at-login.ts';

export function assembleUpdates({ transport, storage, log }: Core): UpdateChecker | undefined {
  const { releasesUrl } = readProjectAddresses(app.getAppPath());
  if (!releasesUrl) return undefined;
  const copy = {
    releasesUrl,
    version: app.getVersion(),
    kind: installKind(installation),
    architectures: app.runningUnderARM64Translation ? ['arm64', process.arch] : [process.arch],
  };
  return new UpdateChecker({ copy, clock: systemClock, random: systemRandom, transport, storage, log });
}
