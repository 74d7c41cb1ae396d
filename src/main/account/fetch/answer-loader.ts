import { BoundedMap } from '../../../shared/bounded-map.ts';
import { typeRules } from '../../../shared/notification-types.ts';
import { MINUTE_MS } from '../../../shared/time.ts';
import type { Post } from '../../mastodon/types.ts';
import type { Uses } from '../resources.ts';
import { readPages } from '../support/paging.ts';

const FRESH_MS = MINUTE_MS;
const MAX_PAGES = 3;
const MAX_ANSWERED_HERE = 200;

type Context = Uses<'account' | 'state' | 'inbox' | 'client' | 'clock' | 'isPopoverOpen', 'setDetails'>;

/** Finds which mentions the user has answered, in any app. No server says so, but the user's own posts do. */
export class AnswerLoader {
  private readAt = -Infinity;
  /** A read replica may not list these answers yet, and snac never lists a private one. */
  private readonly answeredHere = new BoundedMap<string, true>(MAX_ANSWERED_HERE);

  constructor(private readonly context: Context) {}

  answered(postId: string): void {
    const { state, write } = this.context;
    this.answeredHere.set(postId, true);
    write.setDetails({ answeredIds: new Set([...(state.details.answeredIds ?? []), postId]) });
  }

  /** Only while the popover is open. If it fails, the marks stay as they were. */
  refresh(): void {
    const { account, inbox, client, clock, isPopoverOpen, write } = this.context;
    const api = client()?.background;
    if (!api || !isPopoverOpen() || clock.monotonic() - this.readAt < FRESH_MS) return;
    const times = [...inbox.shownGroups(), ...inbox.keptGroups()].flatMap(({ type, post }) =>
      typeRules(type).addressesUser && post ? post.createdAt : [],
    );
    if (times.length === 0) return;

    this.readAt = clock.monotonic();
    const oldestAt = Math.min(...times);
    const isEnough = (page: Post[]) => (page.at(-1)?.createdAt ?? Infinity) < oldestAt;
    readPages((next) => api.postsBy(account.personId, next), MAX_PAGES, isEnough).then(
      ({ items }) => {
        const found = items.flatMap(({ inReplyToId }) => inReplyToId ?? []);
        write.setDetails({ answeredIds: new Set([...found, ...this.answeredHere.keys()]) });
      },
      () => {},
    );
  }
}
