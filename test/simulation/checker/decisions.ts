/** What the user has read, dismissed and answered at the laptop: what must hold, and what may. */
import { type Fact, higher, isAtOrBelow } from './facts.ts';

export class Decisions {
  /** What must reach the server. */
  writes: {
    at: number;
    what: string;
    topic?: string;
    undoId?: string;
    isDone: () => boolean;
    onUndo?: () => void;
  }[] = [];
  /** The last reading of each row, which the marker must come to cover. */
  readonly reads = new Map<string, { at: number; id: string }>();
  readonly acceptedFollowers = new Set<string>();
  /** The server may rightly refuse one of them, as for a post that is gone. */
  hasToggled = false;
  private readonly blockedIds = new Set<string>();
  private newestReadId: string | undefined;

  constructor(
    private readonly sim,
    private readonly facts,
  ) {}

  /** One position stands for all below it, so it passes what nobody could know to be there. */
  mayBeRead(fact: Fact) {
    const isUnknowable = (fact.isOvertaken && !fact.shownAt) || fact.wasOutOfReach || fact.mayBeHidden;
    if (isUnknowable && isAtOrBelow(fact.id, this.newestReadId)) fact.mayBeRead = true;
    return fact.mayBeRead || fact.isInDoubt || fact.mayBeDismissed || this.isFromBlocked(fact);
  }

  read(row) {
    if (row.type === 'watch') return this.sim.checker.watched.read(row);
    const at = this.sim.timeline.uptime;
    const isFirm = !this.facts.isRestoreRecent;
    for (const fact of this.membersOf(row)) {
      fact.mayBeRead = true;
      if (isFirm) fact.readAt ??= at;
    }
    if (isFirm) this.reads.set(row.key, { at, id: row.newestId });
    this.readUpTo(row.newestId);
    this.noteIfOffline();
  }

  /** For a banner whose row is not in view. */
  mayHaveRead(ids: string[]) {
    const groups = new Set(ids.map((id) => this.facts.byId.get(id)?.group));
    for (const fact of [...groups].flatMap((group) => this.facts.inGroup(group))) {
      fact.mayBeRead = true;
      this.readUpTo(fact.id);
    }
  }

  /** It may cover all that REST has shown and the groups that were streamed, but no gap between the two. */
  readAll({ rows, watchRows }) {
    const { newestFetchedId } = this.sim.checker.wire;
    const streamedThrough = new Map<string, string>();
    for (const { id, group, wasStreamed } of this.facts.all())
      if (wasStreamed) streamedThrough.set(group, higher(id, streamedThrough.get(group)));
    for (const fact of this.facts.all())
      fact.mayBeRead ||= isAtOrBelow(fact.id, higher(newestFetchedId, streamedThrough.get(fact.group)));
    this.readUpTo([...streamedThrough.values()].reduce(higher, newestFetchedId));
    for (const row of [...rows, ...watchRows]) if (row.unread) this.read(row);
  }

  dismiss(row, undoId: string) {
    const { user, world } = this.sim.server;
    const members = this.membersOf(row).filter(({ dismissedAt }) => dismissedAt === undefined);
    for (const fact of members) fact.mayBeDismissed = true;
    if (this.facts.isRestoreRecent) return;
    for (const fact of members) fact.dismissedAt = this.sim.timeline.uptime;
    this.expectWrite({
      what: `the dismissal of ${row.newestId}`,
      undoId,
      isDone: () => !world.has('dismiss') || !user.notifications.some(({ id }) => id === row.newestId),
      onUndo: () => members.forEach((fact) => (fact.dismissedAt = undefined)),
    });
  }

  /** A member that turns up late, below the newest one that was dismissed, goes with it. */
  mayBeDismissed(fact: Fact) {
    if (fact.mayBeDismissed || this.isFromBlocked(fact)) return true;
    if (!fact.isOvertaken && !fact.mayBeHidden) return false;
    return this.facts
      .inGroup(fact.group)
      .some((other) => other.mayBeDismissed && isAtOrBelow(fact.id, other.id));
  }

  answerFollowRequest({ personId, accept }) {
    const { user } = this.sim.server;
    const request = user.followRequests.find(({ from }) => from.id === personId);
    if (accept) this.acceptedFollowers.add(personId);
    for (const fact of this.facts.all()) {
      const { type, from } = fact.notification;
      if (type === 'follow_request' && from.id === personId) fact.mayBeDismissed = true;
    }
    this.expectWrite({
      what: `the answer to ${personId}`,
      isDone: () => !user.followRequests.includes(request),
    });
  }

  answerRequest({ personId }, undoId: string | undefined) {
    const { user } = this.sim.server;
    const request = user.requests.find(({ from }) => from.id === personId);
    // The row may be of an earlier request of theirs, which the phone has dismissed.
    if (!this.sim.checker.wire.fetchedRequests.has(request)) return;
    const isDone = () => !user.requests.includes(request);
    this.expectWrite({ what: `the answer to request ${request.id}`, undoId, isDone });
  }

  /** Of the decisions on one post, the last must hold. */
  toggleFavourite(postId: string, on: boolean) {
    const { user, world } = this.sim.server;
    const post = world.posts.get(postId);
    this.hasToggled = true;
    this.dropTopic(postId);
    const isDone = () => !post || post.deleted || post.favouritedBy.has(user) === on;
    this.expectWrite({ what: `favourite ${on} for ${postId}`, topic: postId, isDone });
  }

  /** Nothing can stop a request that is already on its way from arriving after a later one. */
  dropTopic(postId: string) {
    this.writes = this.writes.filter(({ topic }) => topic !== postId);
  }

  block(personId: string) {
    const { user, world } = this.sim.server;
    const person = world.personById(personId);
    this.blockedIds.add(personId);
    this.expectWrite({ what: `the block of ${person.acct}`, isDone: () => user.blocks.has(person) });
  }

  undo(id: string) {
    this.writes.find(({ undoId }) => undoId === id)?.onUndo?.();
    this.writes = this.writes.filter(({ undoId }) => undoId !== id);
    this.sim.journal.reach('a dismissal was undone');
  }

  forgetSince(uptime: number) {
    this.writes = this.writes.filter(({ at }) => at < uptime);
    for (const [key, { at }] of this.reads) if (at >= uptime) this.reads.delete(key);
    if (this.writes.some(({ isDone }) => !isDone()))
      this.sim.journal.reach('a decision waited through a restart');
  }

  forgetRestored() {
    this.writes = [];
    this.reads.clear();
    this.newestReadId = undefined;
  }

  private isFromBlocked({ notification }: Fact) {
    return this.blockedIds.has(notification.from.id);
  }

  private readUpTo(id: string | undefined) {
    this.newestReadId = higher(id, this.newestReadId);
    for (const fact of this.facts.all()) this.mayBeRead(fact);
  }

  private expectWrite(write) {
    this.writes.push({ at: this.sim.timeline.uptime, ...write });
    this.noteIfOffline();
  }

  private noteIfOffline() {
    if (this.sim.network.condition !== 'up') this.sim.journal.reach('a decision was made offline');
  }

  private membersOf({ newestId }): Fact[] {
    return this.facts
      .inGroup(this.facts.byId.get(newestId).group)
      .filter(({ id }) => isAtOrBelow(id, newestId));
  }
}
