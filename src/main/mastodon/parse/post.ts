import type { Media, Poll, ScheduledPost } from '../../../shared/vocabulary.ts';
import type { Announcement, Post } from '../types.ts';
import { parseFilterLabel } from './filter.ts';
import { count, type Fields, fields, id, isFields, list, oneOf, text, time, webUrl } from './json.ts';
import { parseEmoji, parsePerson } from './person.ts';
import { parsePlaceholderAttachments } from './placeholder-attachments.ts';
import { parseVisibility } from './visibility.ts';

const isBoost = (value: unknown): boolean => isFields(fields(value).reblog);

/** A boost gives the post that was boosted. */
export function parsePost(value: unknown): Post | undefined {
  const status = fields(isBoost(value) ? fields(value).reblog : value);
  return readPost(status, readPost(quotedStatus(status), undefined));
}

export const parseUnlessBoost = (value: unknown): Post | undefined =>
  isBoost(value) ? undefined : parsePost(value);

export const parseConversation = (value: unknown): Post | undefined => parsePost(fields(value).last_status);

/** Mastodon wraps the quoted post in its state of approval. Pleroma and Akkoma give it bare. */
function quotedStatus(status: Fields): Fields {
  const quote = fields(status.quote ?? fields(status.pleroma).quote);
  if (quote.state === undefined) return quote;
  return fields(quote.state === 'accepted' && quote.quoted_status);
}

function readPost(status: Fields, quote: Post | undefined): Post | undefined {
  const postId = id(status.id);
  const author = parsePerson(status.account);
  if (postId === undefined || !author) return undefined;
  return {
    id: postId,
    url: webUrl(status.url) ?? webUrl(status.uri),
    author,
    html: text(status.content),
    spoilerText: text(status.spoiler_text),
    sensitive: status.sensitive === true,
    ...parseAudience(status),
    language: text(status.language) || undefined,
    createdAt: time(status.created_at) ?? 0,
    editedAt: time(status.edited_at),
    inReplyToId: id(status.in_reply_to_id),
    mentions: list(status.mentions, parseMention),
    emojis: list(status.emojis, parseEmoji),
    media: [
      ...list(status.media_attachments, parseMedia),
      ...parsePlaceholderAttachments(text(status.content)),
    ],
    poll: parsePoll(status.poll),
    quote,
    forbids: parseForbidden(status.interaction_policy),
    filtered: Array.isArray(status.filtered)
      ? list(status.filtered, (match) => parseFilterLabel(fields(match).filter))
      : undefined,
    favourited: status.favourited === true,
    boosted: status.reblogged === true,
    bookmarked: status.bookmarked === true,
    threadMuted: status.muted === true,
  };
}

const POLICY_FIELDS = [
  ['reply', 'can_reply'],
  ['favourite', 'can_favourite'],
  ['boost', 'can_reblog'],
] as const;

/** GoToSocial lists "me" wherever the user may, at once or once the author approves. */
function parseForbidden(policy: unknown): Post['forbids'] {
  if (!isFields(policy)) return undefined;
  const forbids = (rule: unknown) => isFields(rule) && !Object.values(rule).flat().includes('me');
  return POLICY_FIELDS.filter(([, field]) => forbids(policy[field])).map(([action]) => action);
}

function parseAudience({ visibility, local_only }: Fields): Pick<Post, 'visibility' | 'localOnly'> {
  if (visibility === 'local') return { visibility: 'unlisted', localOnly: 'visibility' };
  return { visibility: parseVisibility(visibility), localOnly: local_only === true ? 'flag' : undefined };
}

function parseMention(value: unknown): Post['mentions'][number] | undefined {
  const person = parsePerson(value);
  return person && { id: person.id, acct: person.acct, url: person.url };
}

function parseMedia(value: unknown): Media | undefined {
  if (!isFields(value)) return undefined;
  const kind = value.type === 'gifv' ? 'video' : (oneOf(['image', 'video', 'audio'], value.type) ?? 'other');
  const previewUrl = webUrl(value.preview_url);
  // Pleroma names the whole video as its own preview.
  const isPicture = kind === 'image' || previewUrl !== webUrl(value.url);
  return {
    kind,
    previewUrl: isPicture ? previewUrl : undefined,
    description: text(value.description),
    blurhash: text(value.blurhash) || undefined,
  };
}

export function parsePoll(value: unknown): Poll | undefined {
  const poll = fields(value);
  const options = list(poll.options, fields).map((option) => ({
    title: text(option.title),
    votes: count(option.votes_count),
  }));
  if (options.length === 0) return undefined;
  return {
    id: id(poll.id),
    multiple: poll.multiple === true,
    options,
    voters: count(poll.voters_count) ?? count(poll.votes_count) ?? 0,
    expired: poll.expired === true,
    ownVotes: list(poll.own_votes, count),
  };
}

export function parseScheduledPost(value: unknown): ScheduledPost | undefined {
  const scheduled = fields(value);
  const scheduledId = id(scheduled.id);
  const scheduledAt = time(scheduled.scheduled_at);
  if (scheduledId === undefined || scheduledAt === undefined) return undefined;
  const params = fields(scheduled.params);
  const { visibility, localOnly } = parseAudience(params);
  return {
    id: scheduledId,
    scheduledAt,
    text: text(params.text),
    spoilerText: text(params.spoiler_text),
    visibility: params.visibility ? visibility : undefined,
    localOnly,
    inReplyToId: id(params.in_reply_to_id),
  };
}

export function parseAnnouncement(value: unknown): Announcement | undefined {
  const announcement = fields(value);
  const announcementId = id(announcement.id);
  if (announcementId === undefined) return undefined;
  return {
    id: announcementId,
    html: text(announcement.content),
    emojis: list(announcement.emojis, parseEmoji),
    read: announcement.read === true,
  };
}
