/** Whether the user wants a notification, by rules, filters and follows that may change during the run. */
import type { Notification, Person, Post } from '../../../demo/model/types.ts';
import { DAY_MS, MINUTE_MS } from '../../../src/shared/time.ts';

/** A follow or an unfollow made elsewhere holds for all that comes this much later. */
const FOLLOW_NOTICED_MS = MINUTE_MS;
const NEW_ACCOUNT_MS = 30 * DAY_MS;
const REACTIONS = ['favourite', 'reblog', 'reaction'];

/** Who is in a set of people, and when each last came or went. */
class Membership {
  private members: Set<Person> | undefined;
  readonly changedAt = new Map<Person, number>();

  update(current: Set<Person> | Map<Person, unknown>, now: number) {
    const members = (this.members ??= new Set(current.keys()));
    for (const person of members)
      if (!current.has(person) && members.delete(person)) this.changedAt.set(person, now);
    if (members.size === current.size) return;
    for (const person of current.keys())
      if (!members.has(person) && members.add(person)) this.changedAt.set(person, now);
  }
}

export class Conditions {
  private readonly audiences = { following: new Membership(), followers: new Membership() };
  /** Filters made or deleted elsewhere, which the app may not have heard of yet. */
  readonly unsettledFilters = new Set();
  private readonly alwaysPeople = new Set<Person>();

  constructor(private readonly sim) {}

  catchUp() {
    const { server, timeline } = this.sim;
    for (const name in this.audiences) this.audiences[name].update(server.user[name], timeline.now);
  }

  /** `known` leaves out the filters that are too new for the app to know. A blur filter covers only pictures. */
  filterActions(post: Post | undefined, which: 'all' | 'known' = 'all') {
    return this.sim.server.user.filters
      .filter(
        (filter) => this.matches(filter, post) && !(which === 'known' && this.unsettledFilters.has(filter)),
      )
      .map(({ action }) => action);
  }

  mayBeFiltered(post: Post | undefined) {
    const filters = [...this.sim.server.user.filters, ...this.unsettledFilters];
    return filters.some((filter) => this.matches(filter, post));
  }

  level({ type, post }: Notification) {
    const { types, silencedPosts } = this.sim.rules;
    const isPrivate = type === 'mention' && post?.visibility === 'direct';
    const level = (isPrivate ? types.private_mention : undefined) ?? types[type];
    return level !== 'off' && REACTIONS.includes(type) && silencedPosts.includes(post?.id) ? 'list' : level;
  }

  personRule({ acct, domain }: Person) {
    const { people } = this.sim.rules;
    return people[acct] ?? people[domain];
  }

  reasonToHide(notification: Notification, which?) {
    const { filtered, post } = notification;
    if (filtered) return 'held back by the policy';
    if (this.level(notification) === 'off') return 'of a type that is off';
    return this.filterActions(post, which).includes('hide') ? 'hidden by a filter' : undefined;
  }

  reasonForSilence(notification: Notification, which?) {
    if (this.level(notification) === 'list') return 'of a type or for a post that is only listed';
    if (this.filterActions(notification.post, which).length > 0) return 'matched by a filter';
    if (this.audience(notification) === 'outside') return 'from outside the chosen audience';
    return this.reasonToHide(notification, which);
  }

  /** Whether the app, by what it may believe now, can leave it out of the list. */
  mayHide(notification: Notification) {
    const hides = (filter) => filter.action === 'hide' && this.matches(filter, notification.post);
    return (
      this.level(notification) === 'off' ||
      [...this.sim.server.user.filters, ...this.unsettledFilters].some(hides)
    );
  }

  /** The same for leaving it without a banner. The policy is no reason, as what it holds may be released. */
  maySilence(notification: Notification) {
    const isRuledOut = ['list', 'off'].includes(this.level(notification));
    return isRuledOut || this.mayBeFiltered(notification.post) || this.audience(notification) !== 'inside';
  }

  /** `either` for someone who came or went just before the notification, or since. */
  audience({ type, from, createdAt }: Pick<Notification, 'type' | 'from' | 'createdAt'>) {
    const { bannersFrom, bots, newAccounts } = this.sim.rules;
    if (type === 'poll') return 'inside';
    const own = this.personRule(from);
    if (own) return own === 'always' ? 'inside' : 'outside';
    if (bots === 'list' && from.bot) return 'outside';
    const isExempt =
      bannersFrom === 'everyone' || type === 'watch' || (bannersFrom === 'followers' && type === 'follow');
    const isNew = newAccounts === 'list' && createdAt - from.createdAt < NEW_ACCOUNT_MS;
    const places = [...(isExempt ? [] : [bannersFrom]), ...(isNew ? ['following'] : [])].map((set) => {
      if (this.audiences[set].changedAt.get(from) >= createdAt - FOLLOW_NOTICED_MS) return 'either';
      return this.sim.server.user[set].has(from) ? 'inside' : 'outside';
    });
    return ['outside', 'either'].find((place) => places.includes(place)) ?? 'inside';
  }

  watchAudience({ author, createdAt }: Post) {
    return this.audience({ type: 'watch', from: author, createdAt });
  }

  /** Under the rules as they are, or as they were when this was last asked. */
  hasBeenAlways(person: Person) {
    if (this.personRule(person) === 'always') this.alwaysPeople.add(person);
    return this.alwaysPeople.has(person);
  }

  /** `either` for someone who is `always`, or was followed or unfollowed during the run, and for what has no sender. */
  standing({ type, from }: Notification) {
    if (this.hasBeenAlways(from)) return 'either';
    if (type === 'poll' || type === 'status' || this.audiences.following.changedAt.has(from)) return 'either';
    return this.sim.server.user.following.has(from) ? 'followed' : 'stranger';
  }

  private matches({ context, action, keywords: [{ keyword }] }, post: Post | undefined) {
    if (!post || post.author === this.sim.server.user || action === 'blur') return false;
    return context.includes('notifications') && post.text.includes(keyword);
  }
}
