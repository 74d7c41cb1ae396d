import { t } from '../../../shared/messages/index.ts';
import { isAlways, reasonAgainstSender } from '../../alerts/sender-rules.ts';
import { plainWords, type Words } from '../../alerts/wording.ts';
import { raisesBanner, ruledTypeOf } from '../../inbox/visibility.ts';
import type { Uses } from '../resources.ts';
import type { StatusBanners } from './status-banners.ts';

/** Servers seldom hold back someone whom the user follows, but do hold back followers. */
const NOT_FOLLOWED = { following: false, followedBy: true };

/** The one banner that says how many people wait under Requests. */
export class RequestsBanner {
  /** The senders whose banner has been asked for, and the number that it gives. */
  private readonly posted = { senderIds: new Set<string>(), count: 0 };

  constructor(
    private readonly context: Uses<'state' | 'rules', 'rememberRequests'>,
    private readonly banners: StatusBanners,
  ) {}

  announceNew(): void {
    const { state, write } = this.context;
    const { requests } = state;
    const { known, knownFollowers, lists } = requests;
    // An account's first run is not news.
    if (!known) return write.rememberRequests(lists.listed, lists.unnotified);
    const held = requests.pending.filter(({ id }) => !known.has(id));
    const followers = requests.unanswered(lists.unnotified).filter(({ id }) => !knownFollowers.has(id));
    const senderIds = [...held.map(({ sender }) => sender), ...followers].map(({ id }) => id);
    const hasNewSender = senderIds.some((id) => !this.posted.senderIds.has(id));
    this.posted.senderIds = new Set(senderIds);
    if (!hasNewSender) return;

    const { viewer } = state.inbox;
    const wanted = [
      ...held.map(({ sender, lastPost }) => ({ type: 'mention', actor: sender, post: lastPost })),
      ...followers.map((actor) => ({ type: 'follow_request', actor, post: undefined })),
    ].filter(
      (sent) =>
        raisesBanner(ruledTypeOf(sent), viewer.rules) && !reasonAgainstSender(sent, viewer, NOT_FOLLOWED),
    );
    const onShown = () => write.rememberRequests(held, followers);
    if (wanted.length === 0) return onShown();
    this.posted.count = requests.pendingCount;
    const hasAlways = wanted.some((sent) => isAlways(sent, viewer));
    this.banners.post('requests', {
      words: this.words(),
      sound: false,
      isAlways: hasAlways,
      isFromStrangers: !hasAlways,
      onShown,
    });
  }

  /** Keeps the banner's number true, and withdraws it once nobody waits. */
  review(): void {
    const count = this.context.state.requests.pendingCount;
    if (count === 0) this.banners.withdraw('requests');
    else if (count < this.posted.count) this.banners.reword('requests', this.words());
    this.posted.count = Math.min(count, this.posted.count);
  }

  /** The banner names nobody and quotes nothing: these are mostly people whom the user chose not to hear from. */
  private words(): Words {
    const { pendingCount: count, pending } = this.context.state.requests;
    if (this.context.rules().privacy === 'nothing')
      return plainWords('notification_request', t('alert.hidden'), '', count);
    const body = t(pending.length > 0 ? 'alert.requestsBody' : 'alert.followRequestsBody');
    return plainWords('notification_request', t('alert.requests', { count }), body, count);
  }
}
