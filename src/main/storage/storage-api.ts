import type { GenericSchema } from 'valibot';
import type { Settings } from '../../shared/settings.ts';
import type { Cancel } from '../runtime/ports.ts';

export interface AccountRecord {
  /** `ann@example.org`: the account's name everywhere, the command line included. */
  handle: string;
  /** Where the API is. Its host can differ from the handle's domain. */
  origin: string;
  personId: string;
  displayName: string;
  avatarUrl?: string;
  /** Changes with each sign-in, which tells a running app to read the token again. */
  signedInAt: number;
}

/** A value that is changed in memory at once, saved soon after, and reloaded when another process changes it. */
export interface SharedValue<Value> {
  /** The same object until something changes. */
  get(): Value;
  update(change: (current: Value) => Value): void;
  listen(onChange: () => void): Cancel;
  /** Writes what is waiting, now. Resolves to false, and never rejects, when it could not be saved. */
  flush(): Promise<boolean>;
}

/** Turns the data of one format version into that of the next. It may throw if the data does not fit. */
export type Migration = (older: unknown) => unknown;

export interface DocumentSpec<Value> {
  /** A short word, such as `sync`. With `account` it names the file. */
  kind: string;
  account?: string;
  version: number;
  /** By the version that each starts from. A version without one is taken to fit the next as it is. */
  migrations?: Record<number, Migration>;
  schema: GenericSchema<unknown, Value>;
}

/** A versioned file with one owner. */
export interface StoredDocument<Value> {
  /** `undefined` when there was no file, or none that could be used. */
  readonly loaded: Value | undefined;
  /** Writes within half a second. `current` is called then, so a burst of changes costs one write. */
  save(current: () => Value): void;
  /** Writes what is waiting, now. Resolves to false, and never rejects, when the disk refuses. */
  flush(): Promise<boolean>;
  /** Removes the file. Later saves are ignored. */
  erase(): Promise<void>;
}

/** Something that the user should be told, already worded. */
export interface StorageProblem {
  /** The same for the same trouble with the same file. */
  id: string;
  message: string;
  /** Nothing connects while it holds. */
  blocksNetwork: boolean;
}

export interface Storage {
  readonly settings: SharedValue<Settings>;
  readonly accounts: SharedValue<AccountRecord[]>;
  openDocument<Value>(spec: DocumentSpec<Value>): StoredDocument<Value>;
  /** Those that still hold. */
  problems(): StorageProblem[];
  listenToProblems(onChange: () => void): Cancel;
  /** Writes everything that is waiting, and stops watching files. */
  close(): Promise<void>;
}

/** The keychain entry that holds an account's access token. */
export const tokenEntry = (handle: string): string => `token:${handle}`;

/** The entry that holds its Web Push keys. It exists for as long as the server may have a subscription. */
export const pushEntry = (handle: string): string => `push:${handle}`;
