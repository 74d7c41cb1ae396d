import { MINUTE_MS } from '../../../shared/time.ts';
import { SerialTask } from '../../runtime/serial-task.ts';
import type { Uses } from '../resources.ts';
import type { RelationshipLoader } from './relationship-loader.ts';

const FRESH_MS = 10 * MINUTE_MS;
const BATCH_SIZE = 40;

/** The people in the popover. `strangers` are those of them who get a card. */
type InView = () => { senders: string[]; strangers: string[] };

/** Asks how the user stands to the people in view, all together. Rows do without what cannot be had. */
export class PeopleLoader {
  private inView: InView = () => ({ senders: [], strangers: [] });
  private readonly task = new SerialTask(() => this.loadOnce());

  constructor(
    private readonly context: Uses<'state' | 'client' | 'clock', 'setFamiliar'>,
    private readonly relationships: RelationshipLoader,
  ) {}

  load(inView: InView): void {
    this.inView = inView;
    this.task.run();
  }

  private async loadOnce(): Promise<void> {
    const { senders, strangers } = this.inView();
    await Promise.allSettled([
      this.relationships.load([...senders, ...strangers]),
      this.loadFamiliar(strangers),
    ]);
  }

  private async loadFamiliar(personIds: string[]): Promise<void> {
    const { state, clock, write } = this.context;
    const client = this.context.client();
    if (!client?.knownServer()?.can.familiarFollowers) return;
    const isStale = (id: string) => clock.monotonic() - (state.familiar.get(id)?.at ?? -Infinity) >= FRESH_MS;
    const missing = [...new Set(personIds)].filter(isStale);
    for (let start = 0; start < missing.length; start += BATCH_SIZE) {
      const batch = missing.slice(start, start + BATCH_SIZE);
      write.setFamiliar(batch, await client.background.familiarFollowers(batch), clock.monotonic());
    }
  }
}
