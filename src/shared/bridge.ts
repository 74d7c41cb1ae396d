/** The whole of what the preload script gives the page, as `window.tootbell`. */
import type { Arguments, CommandName, Reply } from './commands.ts';

export type Outcome<Value> = { ok: true; value: Value } | { ok: false; message: string };

export interface Bridge {
  send<Name extends CommandName>(name: Name, input: Arguments<Name>): Promise<Outcome<Reply<Name>>>;
  /**
   * Each patch is a `SnapshotPatch` as JSON, because Electron copies objects into the page very slowly.
   * The first after subscribing holds every row.
   */
  subscribe(onPatch: (json: string) => void): () => void;
}

export const APP_ORIGIN = 'tootbell://app';

/** The page has no network: the main process fetches and caches its images. */
export const imageSource = (url: string): string => `${APP_ORIGIN}/image?url=${encodeURIComponent(url)}`;
