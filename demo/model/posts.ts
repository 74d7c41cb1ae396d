import { notify, removeNotifications, withdraw } from './notifications.ts';
import { formatText } from './text.ts';
import { DAY_MS } from './time.ts';
import type { Notification, Person, Post, PostOptions } from './types.ts';
import type { World } from './world.ts';

export function canSee(viewer: Person | undefined, post: Post): boolean {
  if (post.deleted || (viewer && post.author.blocks.has(viewer))) return false;
  if (post.visibility === 'public' || post.visibility === 'unlisted') return true;
  if (!viewer) return false;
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
  const id = world.nextId();
  const { html, mentions, tags } = formatText(world, text);
  const { replyTo, quote, poll, spoiler = '' } = options;
  const preferences = world.users.get(author)?.preferences;
  const post: Post = {
    id,
    author,
    createdAt: world.now(),
    text,
    html: options.html ?? html,
    spoiler,
    sensitive: spoiler !== '' || (options.sensitive ?? false),
    visibility: options.visibility ?? preferences?.visibility ?? 'public',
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
      votes: new Map(),
      expiresAt: world.now() + DAY_MS,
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
  world.emit({ kind: 'post', change: 'update', post });
  return post;
}

export function publish(world: World, author: Person, text: string, options: PostOptions = {}) {
  const post = store(world, author, text, options);
  const { replyTo, quote } = post;
  const isNews = post.visibility !== 'direct' && (!replyTo || replyTo.author === author);
  const subscribers = [...author.followers].filter(
    (follower) => isNews && follower.following.get(author)?.notify,
  );
  const notifications = [
    ...post.mentions.map((person) => notify(world, person, 'mention', author, post)),
    quote && notify(world, quote.author, 'quote', author, post),
    ...subscribers.map((follower) => notify(world, follower, 'status', author, post)),
  ].filter((notification) => notification !== undefined);
  return { post, notifications };
}

/** The notification of an earlier edit is replaced by one with a new id. */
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
    withdraw(world, to, type, post.author, about);
    return notify(world, to, type, post.author, about);
  };
  return [
    ...post.mentions
      .filter((person) => !mentionedBefore.includes(person))
      .map((person) => renew(person, 'mention', post)),
    ...[...post.boosts.keys()].map((booster) => renew(booster, 'update', post)),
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
  post.favouritedBy.add(from);
  return notify(world, post.author, 'favourite', from, post);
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
  store(world, from, '', options, post);
  return notify(world, post.author, 'reblog', from, post);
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
