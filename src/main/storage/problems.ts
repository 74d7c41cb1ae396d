import { type MessageValues, t } from '../../shared/messages/index.ts';
import type { Log } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import type { StorageProblem } from './storage-api.ts';

export type Trouble =
  'setAside' | 'damaged' | 'newer' | 'unreadable' | 'encoding' | 'wrongValues' | 'unknownKeys' | 'notSaved';

/** What is wrong with the stored files just now: at most one entry for each file and trouble. */
export class Problems {
  private readonly messages = new Map<string, string>();
  readonly changed = new Signal();

  constructor(private readonly log: Log) {}

  list(): StorageProblem[] {
    return [...this.messages].map(([id, message]) => ({ id, message }));
  }

  /** Without `values` the trouble is over. */
  set(trouble: Trouble, name: string, values: MessageValues | undefined): void {
    const id = `${trouble}:${name}`;
    const message = values && t(`storage.${trouble}`, values);
    if (message === this.messages.get(id)) return;
    if (message === undefined) this.messages.delete(id);
    else this.messages.set(id, message);
    this.log.warn(message === undefined ? 'storage problem over' : 'storage problem', {
      trouble,
      file: name,
    });
    this.changed.emit();
  }
}
