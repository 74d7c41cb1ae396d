import { MINUTE_MS } from '../../../shared/time.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { Uses } from '../resources.ts';
import type { Details } from '../store/status.ts';

const FRESH_MS = 5 * MINUTE_MS;

type Context = Uses<'client' | 'clock' | 'readOnly' | 'isPopoverOpen', 'setDetails'>;

/** Reads what only links and the popover need. Whatever cannot be read stays as it was. */
export class DetailsLoader {
  private readAt = -Infinity;

  constructor(private readonly context: Context) {}

  /** Once at the start, so that the first opening does not shift, and from then on only while the popover is open. */
  refresh(): void {
    const { clock, readOnly, isPopoverOpen } = this.context;
    this.read(async (api) => ({ server: await api.server() }));
    const isWanted =
      this.readAt === -Infinity || (isPopoverOpen() && clock.monotonic() - this.readAt > FRESH_MS);
    if (readOnly || !isWanted) return;
    this.readAt = clock.monotonic();
    this.read(async (api) => ({ profile: await api.self() }));
    this.read(async (api) => ({ preferences: await api.preferences() }));
  }

  private read(call: (api: Api) => Promise<Partial<Details>>): void {
    const api = this.context.client()?.background;
    if (api) call(api).then(this.context.write.setDetails, () => {});
  }
}
