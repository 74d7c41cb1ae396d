import path from 'node:path';
import type { Snapshot } from '../../shared/view.ts';

export type Platform = Snapshot['platform'];

const PLATFORMS: Partial<Record<NodeJS.Platform, Platform>> = { darwin: 'mac', win32: 'windows' };

export const platform: Platform = PLATFORMS[process.platform] ?? 'linux';

/** Every chunk of the build lies in dist/. */
export const builtFile = (...steps: string[]): string => path.join(import.meta.dirname, ...steps);
