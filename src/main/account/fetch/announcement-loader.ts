import { MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import type { Uses } from '../resources.ts';

/** Mastodon streams announcements only together with the whole home timeline, so they are asked for. */
const FRESH_MS = 14 * MINUTE_MS;
const FRESH_IN_POPOVER_MS = 30 * SECOND_MS;

type Context = Uses<'state' | 'client' | 'clock' | 'readOnly' | 'isPopoverOpen' | 'report', 'setDetails'>;

/** Reads the server's announcements. */
export class AnnouncementLoader {
  /** Wall time, which runs on through sleep. */
  private readAt = -Infinity;

  constructor(private readonly context: Context) {}

  refresh(): void {
    const { clock, isPopoverOpen } = this.context;
    if (Math.abs(clock.now() - this.readAt) > (isPopoverOpen() ? FRESH_IN_POPOVER_MS : FRESH_MS)) this.read();
  }

  read(): void {
    const { client, clock, readOnly, write, report } = this.context;
    const api = client()?.background;
    if (readOnly || !api) return;
    this.readAt = clock.now();
    api.announcements().then(
      (announcements) => {
        write.setDetails({ announcements: announcements ?? [] });
        if (announcements) report({ kind: 'announcements-read' });
      },
      () => (this.readAt = -Infinity),
    );
  }

  remove(id: string): void {
    const { state, write } = this.context;
    write.setDetails({ announcements: state.details.announcements.filter((each) => each.id !== id) });
  }
}
