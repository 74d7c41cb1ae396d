import { t } from '../../../shared/messages/index.ts';
import { plainWords, type Words } from '../../alerts/wording.ts';
import { levelOf } from '../../inbox/visibility.ts';
import type { NotificationRequest, Page, Person, PolicyState } from '../../mastodon/types.ts';
import type { StatusBanners } from '../announce/status-banners.ts';
import { readPages } from '../support/paging.ts';
import type { Round } from './reconcile/round.ts';
import type { AcceptedRequestFetcher } from './accepted-request-fetcher.ts';
import type { SyncContext } from '../resources.ts';

const MAX_PAGES = 5;
/** Every other round keeps an account at rest under 60 requests an hour. */
const FOLLOW_REQUESTS_EVERY_ROUNDS = 2;
/** One request can take another's place and leave the summary as it was. */
const REREAD_EVERY_ROUNDS = 3;

export const readRequests = async (
  read: (next: string | undefined) => Promise<Page<NotificationRequest> | undefined>,
): Promise<NotificationRequest[]> => (await readPages(read, MAX_PAGES)).items;

/** Follow requests, and the senders whose notifications the policy holds back. Nothing is streamed about either. */
export class Requests {
  policy: PolicyState | undefined;
  private listed: NotificationRequest[] = [];
  private followRequests: Person[] = [];
  /** Their follow request is held by the policy, or the server makes no notification of it. */
  private unnotified: Person[] = [];
  private roundsUnread = 0;
  private rounds = 0;
  /** The senders whose banner has been asked for, and the number that it gives. */
  private posted = { senderIds: new Set<string>(), count: 0 };

  constructor(
    private readonly context: SyncContext,
    private readonly parts: { statusBanners: StatusBanners; releases: AcceptedRequestFetcher },
  ) {}

  /** Without those that the user has answered. */
  get pending(): NotificationRequest[] {
    const { overlay } = this.context.inbox;
    return this.listed.filter(
      ({ id, sender }) => overlay.answerTo(id) === undefined && !overlay.silences(sender.id),
    );
  }

  get pendingCount(): number {
    const senders = [...this.pending.map(({ sender }) => sender), ...this.unanswered(this.unnotified)];
    const unlisted = Math.max(0, (this.policy?.pendingRequests ?? 0) - this.listed.length);
    return new Set(senders.map(({ id }) => id)).size + unlisted;
  }

  /** A streamed one shows before the list has been read again. */
  get wouldBeFollowers(): Person[] {
    const { inbox } = this.context;
    const notified = inbox
      .shownGroups()
      .flatMap(({ type, actors }) => (type === 'follow_request' ? actors : []));
    const listed = this.unanswered([...this.unnotified, ...this.followRequests]);
    return [...new Map([...notified, ...listed].map((person) => [person.id, person])).values()];
  }

  async refresh(round: Round): Promise<void> {
    const wantsFollowRequests = round.depth === 'deep' && !this.context.readOnly;
    await Promise.all([
      this.readNotificationRequests(round),
      wantsFollowRequests && this.readFollowRequests(round),
    ]);
  }

  accepted(requestId: string): void {
    const request = this.listed.find(({ id }) => id === requestId);
    if (!request) return;
    this.remember([request], []);
    this.parts.releases.expect(requestId, request.sender.id);
  }

  /** Keeps the banner's number true, and withdraws it once nobody waits. */
  review(): void {
    const count = this.pendingCount;
    if (count === 0) this.parts.statusBanners.withdraw('requests');
    else if (count < this.posted.count) this.parts.statusBanners.reword('requests', this.words());
    this.posted.count = Math.min(count, this.posted.count);
  }

  private async readFollowRequests(round: Round): Promise<void> {
    const pages = await readPages((next) => round.askIfAllowed((api) => api.followRequests(next)), MAX_PAGES);
    this.followRequests = pages.items;
  }

  private async readNotificationRequests(round: Round): Promise<void> {
    const policy = await round.askIfAllowed((api) => api.policy());
    const isSameSummary =
      policy?.pendingRequests === this.policy?.pendingRequests &&
      policy?.pendingNotifications === this.policy?.pendingNotifications &&
      // The list is read after the summary, and may have held a request that has gone again.
      this.listed.length <= (policy?.pendingRequests ?? 0);
    if (!policy?.pendingRequests) this.listed = [];
    else if (!isSameSummary || round.depth === 'deep' || ++this.roundsUnread >= REREAD_EVERY_ROUNDS) {
      this.listed = await readRequests((next) => round.askIfAllowed((api) => api.requests(next)));
      this.roundsUnread = 0;
    }
    this.policy = policy;
    // After the policy, which tells the client whether this server holds any back.
    if (round.depth === 'deep' || ++this.rounds % FOLLOW_REQUESTS_EVERY_ROUNDS === 0) {
      await this.readUnnotified(round).finally(() => this.compareWithKnown());
    } else this.compareWithKnown();
  }

  private async readUnnotified(round: Round): Promise<void> {
    const { knownFollowRequests } = this.context.state;
    this.unnotified = (await round.askIfAllowed((api) => api.unnotifiedFollowRequests())) ?? [];
    for (const id of knownFollowRequests)
      if (!this.unnotified.some((person) => person.id === id)) knownFollowRequests.delete(id);
  }

  private unanswered(people: Person[]): Person[] {
    const { overlay } = this.context.inbox;
    return people.filter(({ id }) => !overlay.answersFollowRequest(id) && !overlay.silences(id));
  }

  private compareWithKnown(): void {
    const { state, inbox } = this.context;
    this.context.changed();
    // An account's first run is not news.
    if (!state.knownRequests) return this.remember(this.listed, this.unnotified);
    const listedIds = new Set(this.listed.map(({ id }) => id));
    for (const [id, senderId] of state.knownRequests) {
      if (listedIds.has(id)) continue;
      if (inbox.overlay.answerTo(id) === false) state.knownRequests.delete(id);
      else this.parts.releases.expect(id, senderId);
    }
    const requests = this.pending.filter(({ id }) => !state.knownRequests?.has(id));
    const people = this.unanswered(this.unnotified).filter(({ id }) => !state.knownFollowRequests.has(id));
    const senderIds = new Set([...requests.map(({ sender }) => sender.id), ...people.map(({ id }) => id)]);
    if ([...senderIds].some((id) => !this.posted.senderIds.has(id))) this.announce(requests, people);
    this.posted.senderIds = senderIds;
  }

  private announce(requests: NotificationRequest[], people: Person[]): void {
    const rules = this.context.rules();
    const raisesBanner = (type: string, fresh: unknown[]) =>
      fresh.length > 0 && ['sound', 'silent'].includes(levelOf(type, rules));
    const onShown = () => this.remember(requests, people);
    const isWanted = raisesBanner('mention', requests) || raisesBanner('follow_request', people);
    if (!isWanted || rules.bannersFrom === 'following') return onShown();
    this.posted.count = this.pendingCount;
    this.parts.statusBanners.post('requests', { words: this.words(), sound: false, onShown });
  }

  /** The banner names nobody and quotes nothing: these are mostly people whom the user chose not to hear from. */
  private words(): Words {
    const count = this.pendingCount;
    if (this.context.rules().privacy === 'nothing')
      return plainWords('notification_request', t('alert.hidden'), '', count);
    const body = t(this.pending.length > 0 ? 'alert.requestsBody' : 'alert.followRequestsBody');
    return plainWords('notification_request', t('alert.requests', { count }), body, count);
  }

  private remember(requests: NotificationRequest[], people: Person[]): void {
    const { state } = this.context;
    state.knownRequests ??= new Map();
    for (const { id, sender } of requests) state.knownRequests.set(id, sender.id);
    for (const { id } of people) state.knownFollowRequests.add(id);
    state.save();
  }
}
