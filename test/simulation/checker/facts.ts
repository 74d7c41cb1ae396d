/** What is true on the server, and what has become of each notification. */
import { compareIds } from '../../../demo/model/ids.ts';
import type { Notification } from '../../../demo/model/types.ts';
import { DAY_MS, SECOND_MS } from '../../../src/shared/time.ts';

export const SNAC_WINDOW = 64;
/** What comes this soon after a stray marker cannot be told from what came before. Some servers round both times. */
const STRAY_COVERS_MS = 2 * SECOND_MS;

export const isAtOrBelow = (id: string, bound: string | undefined) =>
  bound !== undefined && compareIds(id, bound) <= 0;
export const higher = (a: string | undefined, b: string | undefined) =>
  a === undefined || isAtOrBelow(a, b) ? b : a;
export const isCrowd = ({ type }) => ['favourite', 'reblog', 'follow'].includes(type);
export const isImportant = ({ type }) => ['mention', 'quote', 'follow_request'].includes(type);

/** Times of things that a crash can undo are in uptime, and are erased when it may have. */
export interface Fact {
  id: string;
  notification: Notification;
  /** The row that it belongs to. */
  group: string;
  /** It could be seen only after one with a higher id: committed late, streamed late, or held back. */
  isOvertaken: boolean;
  /** The server has at some time left it out for being too old. */
  wasOutOfReach?: boolean;
  /** Rules or filters have at some time let the app leave it out of the list, or leave it without a banner. */
  mayBeHidden?: boolean;
  mayBeSilenced?: boolean;
  /** A marker that cannot be trusted has covered it, so it may count as read or as unread. */
  isInDoubt?: boolean;
  wasStreamed?: boolean;
  /** To the running process, in true time. */
  streamedAt?: number;
  /** When it was last announced, in true time. No crash erases this. */
  shownAt?: number;
  announcedAt?: number;
  mayBeRead?: boolean;
  readAt?: number;
  mayBeDismissed?: boolean;
  dismissedAt?: number;
}

export class Facts {
  readonly byId = new Map<string, Fact>();
  /** Those that a restored backup took away. */
  readonly lost = new Map<string, Fact>();
  /** Since a restore or a stray marker, the app has not yet had its time to put its positions right. */
  isUnsettled = false;
  /** Markers far above all notifications, as a faulty client writes them. */
  readonly strayIds = new Set<string>();
  private wasRestored = false;
  private strayAt = -Infinity;
  private notedMarker: string | undefined;

  constructor(
    private readonly sim,
    private readonly conditions,
  ) {}

  all() {
    return [...this.byId.values()];
  }

  newestFirst() {
    return this.all()
      .map(({ notification }) => notification)
      .reverse();
  }

  inGroup(group: string) {
    return this.all().filter((fact) => fact.group === group);
  }

  /** Those whom the server holds back, and those who have asked to follow. */
  waitingPeople() {
    const { user, script } = this.sim.server;
    return [...user.requests.map(({ from }) => from), ...script.followRequests()];
  }

  /** Call it after anything has happened on the server. */
  catchUp() {
    const { server, journal } = this.sim;
    const { user, world } = server;
    this.conditions.catchUp();
    for (const notification of user.notifications)
      if (!this.byId.has(notification.id)) this.add(notification);
    if (world.does('latest-64-only'))
      for (const { id } of user.notifications.slice(0, -SNAC_WINDOW)) this.byId.get(id).wasOutOfReach = true;
    const written = this.markerHistory.at(-1)?.lastReadId;
    if (written !== this.notedMarker) journal.note('server', `the marker is ${written}`);
    this.notedMarker = written;
  }

  noteConditions(fact: Fact) {
    this.conditions.hasBeenAlways(fact.notification.from);
    fact.mayBeHidden ||= this.conditions.mayHide(fact.notification);
    fact.mayBeSilenced ||= this.conditions.maySilence(fact.notification);
  }

  /** What the backup lacks is lost. What it brings back may stay read or dismissed here, or may not. */
  restoring(restore: () => void) {
    const { server, journal } = this.sim;
    const { highestMarker } = this;
    const before = new Set(server.user.notifications);
    restore();
    const kept = new Set(server.user.notifications);
    for (const fact of this.all()) {
      if (kept.has(fact.notification)) {
        fact.isInDoubt ||= isAtOrBelow(fact.id, highestMarker) || fact.mayBeRead;
        fact.mayBeDismissed ||= !before.has(fact.notification);
        fact.readAt = fact.dismissedAt = undefined;
      } else {
        this.byId.delete(fact.id);
        this.lost.set(fact.id, Object.assign(fact, { announcedAt: undefined }));
      }
    }
    this.isUnsettled = this.wasRestored = true;
    journal.note('server', `the backup is restored, up to ${server.user.notifications.at(-1)?.id}`);
  }

  /** It may count for what there is now. What comes later is unread. */
  strayMarkerWritten(id: string) {
    this.strayIds.add(id);
    this.strayAt = this.sim.timeline.now;
    this.isUnsettled = true;
    for (const fact of this.byId.values()) fact.isInDoubt = true;
  }

  /** Until an id comes again nothing shows a restore, so a reading from before it can leave a stray marker. */
  noteMarkerOnLostId(listKnownAt: number) {
    const id = this.marker;
    if (!this.lost.has(id) || this.sim.server.profile.notificationIds !== 'serial') return false;
    if (this.byId.get(id)?.notification.committedAt < listKnownAt) return false;
    this.sim.journal.reach('allowed: a marker was written for a notification that a restore had lost');
    if (!this.byId.has(id)) this.strayMarkerWritten(id);
    for (const fact of this.byId.values()) fact.isInDoubt = true;
    return true;
  }

  /** The app may be yet to notice it, and then takes back what was decided above the last survivor. */
  get isRestoreRecent() {
    return this.isUnsettled && this.wasRestored;
  }

  /** Whether a row is of a notification that a restore took away, whose id may be another's by now. */
  isLost({ newestId, at }) {
    if (!this.lost.has(newestId)) return false;
    return !(Math.abs(at - this.byId.get(newestId)?.notification.createdAt) <= SECOND_MS);
  }

  forgetSince(uptime: number) {
    for (const fact of this.byId.values()) {
      fact.streamedAt = undefined;
      for (const time of ['announcedAt', 'readAt', 'dismissedAt'])
        if (fact[time] >= uptime) fact[time] = undefined;
    }
  }

  streamed(id: string) {
    const fact = this.byId.get(id);
    fact.wasStreamed = true;
    fact.streamedAt ??= this.sim.timeline.now;
  }

  overtake(id: string) {
    this.catchUp();
    this.byId.get(id).isOvertaken = true;
  }

  /** Every value that the marker has had, as far as our token can see it. */
  get markerHistory() {
    const { world, user, token } = this.sim.server;
    if (!world.has('markers')) return [];
    const app = world.does('marker-per-app') ? ` ${world.tokens.get(token).app.id}` : '';
    return user.markers.get(`notifications${app}`) ?? [];
  }

  get isMarkerStray() {
    return this.strayIds.has(this.markerHistory.at(-1)?.lastReadId);
  }

  /** A stray one says nothing of what was read. */
  get marker() {
    return this.isMarkerStray ? undefined : this.markerHistory.at(-1)?.lastReadId;
  }

  get highestMarker() {
    let highest;
    for (const { lastReadId } of this.markerHistory)
      if (!this.strayIds.has(lastReadId)) highest = higher(highest, lastReadId);
    return highest;
  }

  /** When the marker last came to stand at or above this id, if it does now. */
  readOnServerSince(id: string) {
    const history = this.markerHistory;
    const covers = ({ lastReadId }) => !this.strayIds.has(lastReadId) && isAtOrBelow(id, lastReadId);
    return history[history.findLastIndex((marker) => !covers(marker)) + 1]?.updatedAt;
  }

  /** What belongs in the list now, oldest first. */
  listed(): Fact[] {
    const { user, world } = this.sim.server;
    return user.notifications
      .slice(world.does('latest-64-only') ? -SNAC_WINDOW : 0)
      .filter(({ post }) => (post ? !post.deleted : !world.does('needs-status')))
      .filter((notification) => !this.conditions.reasonToHide(notification))
      .map(({ id }) => this.byId.get(id));
  }

  private add(notification: Notification) {
    const { journal } = this.sim;
    const { id, type, from, post, filtered, createdAt, committedAt } = notification;
    const isOvertaken = filtered || committedAt > createdAt;
    // While it is held back, it cannot show the app that ids are being given out again.
    const hidesRestore = filtered && [...this.lost.keys()].some((lostId) => isAtOrBelow(id, lostId));
    const isInDoubt = hidesRestore || createdAt <= this.strayAt + STRAY_COVERS_MS;
    const fact = { id, notification, group: this.groupOf(notification), isOvertaken, isInDoubt };
    this.byId.set(id, fact);
    this.noteConditions(fact);
    // A stray marker that has come to name a notification cannot be told from a true one.
    if (this.strayIds.has(id)) for (const covered of this.byId.values()) covered.isInDoubt = true;
    if (this.lost.has(id)) journal.reach('an id was given out again');
    journal.note('server', () => {
      const remarks = [post?.visibility === 'direct' && 'direct', committedAt > createdAt && 'late'];
      const said = [...remarks, this.conditions.reasonForSilence(notification)].filter(Boolean).join(', ');
      return `${id}: ${type} by ${from.acct} ${post?.id ?? ''} ${said}`;
    });
  }

  /** The server's group where it names one. Else favourites and boosts go by post, and follows by day. */
  private groupOf(notification: Notification) {
    const { id, type, post, createdAt, groupKey } = notification;
    if (this.sim.server.world.since(4.3)) return groupKey;
    return isCrowd(notification) ? `${type} ${post?.id ?? Math.floor(createdAt / DAY_MS)}` : id;
  }
}
