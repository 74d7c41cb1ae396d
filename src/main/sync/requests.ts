import { t } from '../../shared/messages/index.ts';
import { plainWords } from '../alerts/wording.ts';
import { levelOf } from '../inbox/visibility.ts';
import type { NotificationRequest, Person, PolicyState } from '../mastodon/types.ts';
import type { Bulletins } from './announce/bulletins.ts';
import { readPages } from './paging.ts';
import type { Round } from './reconcile/round.ts';
import type { Releases } from './releases.ts';
import type { SyncContext } from './session/sync-context.ts';

const MAX_PAGES = 5;
/** One request can take another's place and leave the summary as it was. */
const REREAD_EVERY_ROUNDS = 3;

/** Follow requests, and the senders whose notifications the policy holds back. Nothing is streamed about either. */
export class Requests {
  policy: PolicyState | undefined;
  private listed: NotificationRequest[] = [];
  private followRequests: Person[] = [];
  private roundsUnread = 0;
  /** The ids of the requests whose banner has been asked for. */
  private posted = new Set<string>();

  constructor(
    private readonly context: SyncContext,
    private readonly parts: { bulletins: Bulletins; releases: Releases },
  ) {}

  /** Without those that the user has answered. */
  get pending(): NotificationRequest[] {
    const { overlay } = this.context.inbox;
    return this.listed.filter(
      ({ id, sender }) => overlay.answerTo(id) === undefined && !overlay.silences(sender.id),
    );
  }

  get pendingCount(): number {
    return this.pending.length + Math.max(0, (this.policy?.pendingRequests ?? 0) - this.listed.length);
  }

  /** A streamed one shows before the list has been read again. */
  get wouldBeFollowers(): Person[] {
    const { inbox } = this.context;
    const notified = inbox
      .shownGroups()
      .flatMap(({ type, actors }) => (type === 'follow_request' ? actors : []));
    const listed = this.followRequests.filter(
      ({ id }) => !inbox.overlay.answersFollowRequest(id) && !inbox.overlay.silences(id),
    );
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
    this.remember([request]);
    this.parts.releases.expect(requestId, request.sender.id);
  }

  /** Withdraws the banner once nobody waits. */
  review(): void {
    if (this.policy && this.pendingCount === 0) this.parts.bulletins.withdraw('requests');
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
      const pages = await readPages((next) => round.askIfAllowed((api) => api.requests(next)), MAX_PAGES);
      this.listed = pages.items;
      this.roundsUnread = 0;
    }
    this.policy = policy;
    this.compareWithKnown();
    this.context.changed();
  }

  private compareWithKnown(): void {
    const { state, inbox } = this.context;
    // An account's first run is not news.
    if (!state.knownRequests) return this.remember(this.listed);
    const listedIds = new Set(this.listed.map(({ id }) => id));
    for (const [id, senderId] of state.knownRequests) {
      if (listedIds.has(id)) continue;
      if (inbox.overlay.answerTo(id) === false) state.knownRequests.delete(id);
      else this.parts.releases.expect(id, senderId);
    }
    const fresh = this.pending.filter(({ id }) => !state.knownRequests?.has(id));
    if (fresh.some(({ id }) => !this.posted.has(id))) this.announce(fresh);
    this.posted = new Set(fresh.map(({ id }) => id));
  }

  /** The banner names nobody and quotes nothing: these are the people whom the user chose not to hear from. */
  private announce(fresh: NotificationRequest[]): void {
    const rules = this.context.rules();
    const level = levelOf('mention', rules);
    if (level === 'list' || level === 'off' || rules.bannersFrom === 'following') return this.remember(fresh);
    const count = this.pendingCount;
    const words =
      rules.privacy === 'nothing'
        ? plainWords('notification_request', t('alert.hidden'), '', count)
        : plainWords('notification_request', t('alert.requests', { count }), t('alert.requestsBody'), count);
    this.parts.bulletins.post('requests', { words, sound: false, onShown: () => this.remember(fresh) });
  }

  private remember(requests: NotificationRequest[]): void {
    const { state } = this.context;
    state.knownRequests ??= new Map();
    for (const { id, sender } of requests) state.knownRequests.set(id, sender.id);
    state.save();
  }
}
