/** The whole of what the preload script gives the page, as `window.tootbell`. */
import type { Arguments, CommandName, Reply } from './commands.ts';
import type { SnapshotPatch } from './patch.ts';

export type Outcome<Value> = { ok: true; value: Value } | { ok: false; message: string };

export interface Bridge {
  send<Name extends CommandName>(name: Name, input: Arguments<Name>): Promise<Outcome<Reply<Name>>>;
  /** The first patch after subscribing holds every row. */
  subscribe(onPatch: (patch: SnapshotPatch) => void): () => void;
}

export const APP_ORIGIN = 'tootbell://app';

/** The page has no network: the main process fetches and caches its images. */
export const imageSource = (url: string): string => `${APP_ORIGIN}/image?url=${encodeURIComponent(url)}`;
