import { formatId } from './ids.ts';
import { needsApproval, requestApproval } from './interactions.ts';
import { notify, removeNotifications, withdraw } from './notifications.ts';
import { formatText } from './text.ts';
import { DAY_MS } from './time.ts';
import type { Notification, Person, Post, PostOptions } from './types.ts';
import type { World } from './world.ts';

export function canSee(viewer: Person | undefined, post: Post): boolean {
  if (post.deleted || (viewer && post.author.blocks.has(viewer))) return false;
  if (post.pending) return viewer === post.author || viewer === (post.boostOf ?? post.replyTo)?.author;
  if (post.visibility === 'public' || post.visibility === 'unlisted') return true;
  if (!viewer) return false;
  if (post.visibility === 'local') return viewer.domain === undefined;
  if (viewer === post.author || post.mentions.includes(viewer)) return true;
  return post.visibility === 'private' && viewer.following.has(post.author);
}

/** Puts a post in the timelines and notifies nobody. */
export function store(
  world: World,
  author: Person,
  text: string,
  options: PostOptions,
  boostOf?: Post,
): Post {
  const target = boostOf ?? options.replyTo;
  const pending = target !== undefined && needsApproval(world, author, boostOf ? 'reblog' : 'reply', target);
  const createdAt = world.now() - (options.lateMs ?? 0);
  const id = options.lateMs ? formatId(world.profile.ids, createdAt, world.below(2 ** 16)) : world.nextId();
  const { html, mentions, tags } = formatText(world, text);
  const { replyTo, quote, poll, spoiler = '' } = options;
  const preferences = world.users.get(author)?.preferences;
  const post: Post = {
    id,
    author,
    createdAt,
    text,
    html: options.html ?? html,
    spoiler,
    sensitive: spoiler !== '' || (options.sensitive ?? false),
    visibility: options.visibility ?? preferences?.visibility ?? 'public',
    localOnly: options.localOnly ?? false,
    interactionPolicy: options.interactionPolicy ?? {},
    pending,
    language: options.language ?? preferences?.language ?? 'en',
    thread: replyTo?.thread ?? id,
    replyTo,
    quote,
    boostOf,
    mentions,
    tags,
    media: (options.media ?? []).map((description) => ({ id: world.nextId(), description })),
    poll: poll && {
      id: world.nextSerial(),
      options: poll,
      multiple: options.pollMultiple ?? false,
      votes: new Map(),
      expiresAt: world.now() + (options.pollMs ?? DAY_MS),
    },
    replies: new Set(),
    quotes: new Set(),
    favouritedBy: new Set(),
    bookmarkedBy: new Set(),
    boosts: new Map(),
    deleted: false,
  };
  world.posts.set(id, post);
  author.posts.add(post);
  replyTo?.replies.add(post);
  quote?.quotes.add(post);
  boostOf?.boosts.set(author, post);
  if (!pending) world.emit({ kind: 'post', change: 'update', post });
  if (poll && options.pollMs) {
    world.after(options.pollMs, () => {
      if (!post.deleted) endPoll(world, post);
    });
  }
  return post;
}

/** Someone who is mentioned and has "notify" on for the author is told twice, also of a private mention. */
export function notifyOfPost(world: World, post: Post): Notification[] {
  const { author, replyTo, quote } = post;
  const isGoToSocial = world.profile.software === 'gotosocial';
  const isNews = !replyTo || (replyTo.author === author && !isGoToSocial);
  const tellSubscribers = () =>
    [...author.followers]
      .filter((follower) => isNews && follower.following.get(author)?.notify && canSee(follower, post))
      .map((follower) => notify(world, follower, 'status', author, post));
  const tellAddressed = () => [
    ...post.mentions.map((person) => notify(world, person, 'mention', author, post)),
    quote && notify(world, quote.author, 'quote', author, post),
  ];
  return (isGoToSocial ? [tellSubscribers, tellAddressed] : [tellAddressed, tellSubscribers])
    .flatMap((tell) => tell())
    .filter((notification) => notification !== undefined);
}

export function publish(world: World, author: Person, text: string, options: PostOptions = {}) {
  const post = store(world, author, text, options);
  if (!post.pending || !post.replyTo) return { post, notifications: notifyOfPost(world, post) };
  const asked = requestApproval(world, author, 'reply', post.replyTo, post);
  return { post, notifications: asked ? [asked] : [] };
}

function toldOfEdits(world: World, post: Post): Person[] {
  const boosters = [...post.boosts.keys()];
  if (!world.does('updates-for-any-interaction')) return boosters;
  return [...new Set([...boosters, ...post.favouritedBy, ...[...post.replies].map(({ author }) => author)])];
}

/** The notification of an earlier edit is replaced by one with a new id. GoToSocial keeps both. */
export function edit(
  world: World,
  post: Post,
  text: string,
  spoiler = post.spoiler,
): Notification | undefined {
  const mentionedBefore = post.mentions;
  Object.assign(post, formatText(world, text), { text, spoiler, editedAt: world.now() });
  world.emit({ kind: 'post', change: 'status.update', post });
  const renew = (to: Person, type: string, about: Post) => {
    if (!world.does('updates-for-any-interaction')) withdraw(world, to, type, post.author, about);
    return notify(world, to, type, post.author, about);
  };
  return [
    ...post.mentions
      .filter((person) => !mentionedBefore.includes(person))
      .map((person) => renew(person, 'mention', post)),
    ...toldOfEdits(world, post).map((person) => renew(person, 'update', post)),
    ...[...post.quotes].map((quoting) => renew(quoting.author, 'quoted_update', quoting)),
  ].find(Boolean);
}

/** Takes the post away but leaves its notifications, as when it is kept for moderation. */
export function discard(world: World, post: Post): void {
  if (post.deleted) return;
  for (const wrapper of post.boosts.values()) discard(world, wrapper);
  world.emit({ kind: 'post', change: 'delete', post });
  post.deleted = true;
  world.posts.delete(post.id);
  post.author.posts.delete(post);
  post.replyTo?.replies.delete(post);
  post.quote?.quotes.delete(post);
  post.boostOf?.boosts.delete(post.author);
}

export function deletePost(world: World, post: Post): void {
  discard(world, post);
  for (const user of world.users.values()) removeNotifications(world, user, (other) => other.post === post);
}

export function favourite(world: World, from: Person, post: Post): Notification | undefined {
  if (post.deleted || post.favouritedBy.has(from)) return undefined;
  const pending = needsApproval(world, from, 'favourite', post);
  post.favouritedBy.add(from);
  return pending
    ? requestApproval(world, from, 'favourite', post)
    : notify(world, post.author, 'favourite', from, post);
}

export function unfavourite(world: World, from: Person, post: Post): void {
  post.favouritedBy.delete(from);
  withdraw(world, post.author, 'favourite', from, post);
}

export function boost(
  world: World,
  from: Person,
  post: Post,
  options: PostOptions = {},
): Notification | undefined {
  if (post.deleted || post.boosts.has(from)) return undefined;
  const wrapper = store(world, from, '', options, post);
  return wrapper.pending
    ? requestApproval(world, from, 'reblog', post, wrapper)
    : notify(world, post.author, 'reblog', from, post);
}

export function unboost(world: World, from: Person, post: Post): void {
  const wrapper = post.boosts.get(from);
  if (wrapper) discard(world, wrapper);
  withdraw(world, post.author, 'reblog', from, post);
}

export function endPoll(world: World, post: Post): Notification | undefined {
  if (!post.poll) throw new Error('This post has no poll');
  post.poll.expiresAt = world.now();
  const people = new Set([post.author, ...post.poll.votes.keys()]);
  return [...people].map((person) => notify(world, person, 'poll', post.author, post)).find(Boolean);
}
