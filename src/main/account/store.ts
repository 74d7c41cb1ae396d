import type { Viewer } from '../inbox/visibility.ts';
import type { AccountRecord, Storage, StoredDocument } from '../storage/storage-api.ts';
import { AccountState, FORMAT_VERSION, type StoredState, stateSchema } from './store/account-state.ts';
import { alertWrites } from './store/alert-writes.ts';
import { keptWrites } from './store/kept-writes.ts';
import { listWrites } from './store/list-writes.ts';
import { outboxWrites } from './store/outbox-writes.ts';
import { positionWrites } from './store/position-writes.ts';
import type { ReadonlyState } from './store/readonly-state.ts';
import { serverWrites } from './store/server-writes.ts';
import { watchWrites } from './store/watch-writes.ts';

const writesFor = (state: AccountState) => ({
  ...listWrites(state),
  ...keptWrites(state),
  ...positionWrites(state),
  ...alertWrites(state),
  ...outboxWrites(state),
  ...watchWrites(state),
  ...serverWrites(state),
});
export type Writes = ReturnType<typeof writesFor>;

/** The only writer of an account's state. After each write it saves and publishes, once for a burst. */
export class Store {
  readonly state: ReadonlyState;
  readonly write: Writes;
  private readonly document: StoredDocument<StoredState>;
  private isClosed = false;

  constructor(
    storage: Storage,
    account: AccountRecord,
    describeViewer: () => Omit<Viewer, 'filters'>,
    readonly publish: () => void,
  ) {
    const spec = { kind: 'sync', account: account.handle, version: FORMAT_VERSION, schema: stateSchema };
    this.document = storage.openDocument(spec);
    const state = new AccountState(account, this.document.loaded, describeViewer);
    this.state = state;
    this.write = new Proxy(writesFor(state), {
      get:
        (writes, name) =>
        (...input: unknown[]): unknown => {
          const result: unknown = Reflect.apply(Reflect.get(writes, name), writes, input);
          if (!this.isClosed) this.document.save(() => state.toStored());
          publish();
          return result;
        },
    });
  }

  /** Saves now, for what a crash must not undo. */
  readonly flush = (): Promise<boolean> => this.document.flush();

  /** The next session for this account may open the file as soon as this resolves. */
  close(): Promise<boolean> {
    this.isClosed = true;
    return this.flush();
  }

  erase(): Promise<void> {
    return this.document.erase();
  }
}
