import type { Notice } from '../../shared/view.ts';
import { Signal } from '../runtime/signal.ts';

type Topic = 'no-tray' | 'shortcut' | 'start' | 'action' | 'sign-out';

/** What the desktop side has to say in the popover: at most one notice a topic. */
export class PopoverNotices {
  private readonly byId = new Map<string, Notice>();
  private readonly changed = new Signal();
  readonly listen = this.changed.listen;

  list(): Notice[] {
    return [...this.byId.values()];
  }

  set(topic: Topic, tone: Notice['tone'], message: string): void {
    this.byId.set(topic, { id: topic, tone, message });
    this.changed.emit();
  }

  /** False when there was none, as with the id of one of the engine's. */
  dismiss(id: string): boolean {
    const wasThere = this.byId.delete(id);
    if (wasThere) this.changed.emit();
    return wasThere;
  }
}
