import { matchFilters } from '../model/filters.ts';
import { formatText, linkHtml } from '../model/text.ts';
import { iso, isoOrNull } from '../model/time.ts';
import type { Announcement, Filter, Json, Poll, Post, User } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { LANDSCAPE_BLURHASH, LANDSCAPE_SIZE } from '../pictures/landscape.ts';
import { accountJson, emojisJson } from './account.ts';
import { inDialect } from './dialects.ts';
import { interactionPolicyJson, pendingNoteHtml } from './interaction-policy.ts';

function postUrl(world: World, { author, id }: Post): string {
  const software = author.domain ? undefined : world.profile.software;
  if (software === 'snac') return `${world.address.origin}/${author.username}/p/${id}`;
  return `${world.profileUrl(author)}${software === 'gotosocial' ? '/statuses' : ''}/${id}`;
}

export function filterJson({ id, title, context, expiresAt, action }: Filter): Json {
  return { id, title, context, expires_at: isoOrNull(expiresAt), filter_action: action };
}

export function pollJson(world: World, poll: Poll, viewer: User): Json {
  const votes = [...poll.votes.values()].flat();
  return {
    id: poll.id,
    expires_at: iso(poll.expiresAt),
    expired: poll.expiresAt <= world.now(),
    multiple: poll.multiple,
    votes_count: votes.length,
    voters_count: poll.votes.size,
    voted: poll.votes.has(viewer),
    own_votes: poll.votes.get(viewer) ?? [],
    options: poll.options.map((title, index) => ({
      title,
      votes_count: votes.filter((vote) => vote === index).length,
    })),
    emojis: emojisJson(world, poll.options.join()),
  };
}

function mediaJson(world: World, { id, description }: Post['media'][number]): Json {
  const url = `${world.address.origin}/system/media/${encodeURIComponent(description.slice(0, 40) || id)}.png`;
  const { width, height } = LANDSCAPE_SIZE;
  const size = { width, height, size: `${width}x${height}`, aspect: width / height };
  return {
    id,
    type: 'image',
    url,
    preview_url: url,
    remote_url: null,
    preview_remote_url: null,
    text_url: null,
    meta: { original: size, small: size },
    description: description || null,
    blurhash: LANDSCAPE_BLURHASH,
  };
}

function quoteJson(world: World, post: Post, quoted: Post, viewer: User, nested: boolean): Json {
  if (post.quoteRevoked) return { state: 'revoked', [nested ? 'quoted_status_id' : 'quoted_status']: null };
  const state = quoted.deleted ? 'deleted' : 'accepted';
  if (nested) return { state, quoted_status_id: quoted.deleted ? null : quoted.id };
  return { state, quoted_status: quoted.deleted ? null : statusJson(world, quoted, viewer, true) };
}

export function statusJson(world: World, post: Post, viewer: User, nested = false): Json {
  const { author, quote } = post;
  const url = postUrl(world, post);
  const original = post.boostOf ?? post;
  return inDialect(world, 'status', {
    id: post.id,
    created_at: iso(post.createdAt),
    in_reply_to_id: post.replyTo?.id ?? null,
    in_reply_to_account_id: post.replyTo?.author.id ?? null,
    sensitive: post.sensitive,
    spoiler_text: post.spoiler,
    visibility: post.visibility,
    language: post.boostOf ? null : post.language,
    uri: url.replace(/\/@([^/]+)(?:\/statuses)?/, '/users/$1/statuses'),
    url,
    replies_count: post.replies.size,
    reblogs_count: post.boosts.size,
    favourites_count: post.favouritedBy.size,
    edited_at: isoOrNull(post.editedAt),
    favourited: original.favouritedBy.has(viewer),
    reblogged: original.boosts.has(viewer),
    muted: viewer.mutedThreads.has(original.thread),
    bookmarked: original.bookmarkedBy.has(viewer),
    ...(author === viewer && post.visibility !== 'direct' && { pinned: false }),
    content:
      (quote ? `<p class="quote-inline">RE: ${linkHtml(postUrl(world, quote))}</p>` : '') +
      post.html +
      pendingNoteHtml(world, post, viewer),
    ...(post.localOnly && { local_only: true }),
    ...(world.has('interaction-policy') && {
      interaction_policy: interactionPolicyJson(world, original, viewer),
    }),
    ...(world.has('filtered') && {
      filtered: matchFilters(world, viewer, post).map((hit) => ({
        filter: filterJson(hit.filter),
        keyword_matches: hit.keyword ? [hit.keyword] : null,
        status_matches: hit.post ? [hit.post.id] : null,
      })),
    }),
    reblog: post.boostOf ? statusJson(world, post.boostOf, viewer) : null,
    ...(!author.domain && { application: null }),
    account: accountJson(world, author),
    media_attachments: post.media.map((media) => mediaJson(world, media)),
    mentions: post.mentions.map((person) => {
      const { id, username, acct } = person;
      return { id, username, url: world.profileUrl(person), acct };
    }),
    tags: post.tags.map((name) => ({ name, url: `${world.address.origin}/tags/${name}` })),
    emojis: emojisJson(world, post.spoiler + post.html),
    card: null,
    poll: post.poll ? pollJson(world, post.poll, viewer) : null,
    ...(world.since(4.5) && {
      quotes_count: post.quotes.size,
      quote: quote ? quoteJson(world, post, quote, viewer, nested) : null,
      quote_approval: { automatic: ['public'], manual: [], current_user: 'automatic' },
    }),
    ...(world.since(4.6) && { tagged_collections: [] }),
  });
}

export function statusOrNull(world: World, post: Post | undefined, viewer: User): Json | null {
  return post && !post.deleted ? statusJson(world, post, viewer) : null;
}

export function conversationJson(world: World, last: Post, viewer: User): Json {
  const others = [...new Set([last.author, ...last.mentions])].filter((person) => person !== viewer);
  return {
    id: last.thread,
    unread: last.author !== viewer,
    accounts: (others.length > 0 ? others : [viewer]).map((person) => accountJson(world, person)),
    last_status: statusJson(world, last, viewer),
  };
}

/** A streamed announcement has no viewer, and so no `read`. */
export function announcementJson(world: World, announcement: Announcement, viewer?: User): Json {
  const published = iso(announcement.publishedAt);
  return {
    id: announcement.id,
    content: formatText(world, announcement.text).html,
    starts_at: null,
    ends_at: null,
    all_day: false,
    published_at: published,
    updated_at: published,
    ...(viewer && { read: announcement.readBy.has(viewer) }),
    mentions: [],
    statuses: [],
    tags: [],
    emojis: emojisJson(world, announcement.text),
    reactions: [],
  };
}
