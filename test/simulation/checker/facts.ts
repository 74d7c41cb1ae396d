/** What is true on the server, and what has become of each notification. */
import { matchFilters } from '../../../demo/model/filters.ts';
import { compareIds } from '../../../demo/model/ids.ts';
import type { Notification } from '../../../demo/model/types.ts';
import { DAY_MS } from '../../../src/shared/time.ts';

const SNAC_WINDOW = 64;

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
  /** The people who have at some time followed the user, and those who at some time have not. */
  private readonly followers = new Set();
  private readonly nonFollowers = new Set();
  private notedMarker: string | undefined;

  constructor(private readonly sim) {}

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

  /** Call it after anything has happened on the server. */
  catchUp() {
    const { server, journal } = this.sim;
    const { user, world } = server;
    for (const notification of user.notifications)
      if (!this.byId.has(notification.id)) this.add(notification);
    for (const person of world.people.values())
      (user.followers.has(person) ? this.followers : this.nonFollowers).add(person);
    if (world.does('latest-64-only'))
      for (const { id } of user.notifications.slice(0, -SNAC_WINDOW)) this.byId.get(id).wasOutOfReach = true;
    if (this.marker !== this.notedMarker) journal.note('server', `the marker is ${this.marker}`);
    this.notedMarker = this.marker;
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

  get marker() {
    return this.markerHistory.at(-1)?.lastReadId;
  }

  get highestMarker() {
    return this.markerHistory.map(({ lastReadId }) => lastReadId).reduce(higher, undefined);
  }

  /** When the marker last came to stand at or above this id, if it does now. */
  readOnServerSince(id: string) {
    const history = this.markerHistory;
    return history[history.findLastIndex(({ lastReadId }) => !isAtOrBelow(id, lastReadId)) + 1]?.updatedAt;
  }

  /** What belongs in the list now, oldest first. */
  listed(): Fact[] {
    const { user, world } = this.sim.server;
    return user.notifications
      .slice(world.does('latest-64-only') ? -SNAC_WINDOW : 0)
      .filter(({ post }) => (post ? !post.deleted : !world.does('needs-status')))
      .filter((notification) => !this.reasonToHide(notification))
      .map(({ id }) => this.byId.get(id));
  }

  reasonToHide(notification: Notification) {
    if (notification.filtered) return 'held back by the policy';
    if (this.sim.plan.rules.types[notification.type] === 'off') return 'of a type that is off';
    return this.filterActions(notification).includes('hide') ? 'hidden by a filter' : undefined;
  }

  reasonForSilence(notification: Notification) {
    if (this.sim.plan.rules.types[notification.type] === 'list') return 'of a type that is only listed';
    if (this.filterActions(notification).length > 0) return 'matched by a filter';
    if (this.audience(notification) === 'outside') return 'from outside the chosen audience';
    return this.reasonToHide(notification);
  }

  filterActions({ post }: Notification) {
    const { world, user } = this.sim.server;
    if (!post || post.author === user || user.filters.length === 0) return [];
    return matchFilters(world, user, post)
      .filter(({ filter }) => filter.context.includes('notifications'))
      .map(({ filter }) => filter.action);
  }

  /** `either` for someone who has both followed and not followed during the run. */
  audience({ type, from }: Notification) {
    const { bannersFrom } = this.sim.plan.rules;
    if (bannersFrom === 'everyone' || type === 'poll') return 'inside';
    if (bannersFrom === 'following') return this.sim.server.user.following.has(from) ? 'inside' : 'outside';
    if (type === 'follow' || !this.nonFollowers.has(from)) return 'inside';
    return this.followers.has(from) ? 'either' : 'outside';
  }

  private add(notification: Notification) {
    const { id, type, from, post, filtered, createdAt, committedAt } = notification;
    const isOvertaken = filtered || committedAt > createdAt;
    this.byId.set(id, { id, notification, group: this.groupOf(notification), isOvertaken });
    const remarks = [post?.visibility === 'direct' && 'direct', committedAt > createdAt && 'late'];
    const said = [...remarks, this.reasonForSilence(notification)].filter(Boolean).join(', ');
    this.sim.journal.note('server', `${id}: ${type} by ${from.acct} ${post?.id ?? ''} ${said}`);
  }

  /** The server's group where it names one. Else favourites and boosts go by post, and follows by day. */
  private groupOf(notification: Notification) {
    const { id, type, post, createdAt, groupKey } = notification;
    if (this.sim.server.world.since(4.3)) return groupKey;
    return isCrowd(notification) ? `${type} ${post?.id ?? Math.floor(createdAt / DAY_MS)}` : id;
  }
}
