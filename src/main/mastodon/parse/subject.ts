import type { Detail, Post, Subject } from '../types.ts';
import { count, type Fields, fields, id, isFields, list, text, webUrl } from './json.ts';
import { parsePerson } from './person.ts';

const OTHER_TYPE_NAMES = new Map([
  ['pleroma:emoji_reaction', 'reaction'],
  ['emoji_reaction', 'reaction'],
  ['pleroma:report', 'admin.report'],
]);

/** Reads what a notification and a group have in common. */
export function parseSubject(item: Fields, post: Post | undefined): Subject | undefined {
  const name = id(item.type);
  if (name === undefined) return undefined;
  const type = OTHER_TYPE_NAMES.get(name) ?? name;
  // For an edit of a quoted post, Mastodon sends the user's own post, with the edited one inside it.
  const about = type === 'quoted_update' ? (post?.quote ?? post) : post;
  return { type, post: about, detail: DETAILS.get(type)?.(item) ?? parseFallback(item) };
}

const DETAILS = new Map<string, (item: Fields) => Detail | undefined>([
  ['admin.report', parseReport],
  ['moderation_warning', parseWarning],
  ['severed_relationships', parseSevered],
  ['annual_report', parseAnnualReport],
  ['added_to_collection', parseCollection],
  ['collection_update', parseCollection],
  ['reaction', parseReaction],
  ['move', parseMove],
]);

function parseReport(item: Fields): Detail | undefined {
  const report = fields(item.report);
  const reportId = id(report.id);
  if (reportId === undefined) return undefined;
  return {
    kind: 'report',
    id: reportId,
    category: text(report.category),
    // The second names are Pleroma's.
    comment: text(report.comment ?? report.content),
    target: parsePerson(report.target_account ?? report.account),
  };
}

function parseWarning(item: Fields): Detail | undefined {
  const warning = fields(item.moderation_warning);
  const warningId = id(warning.id);
  if (warningId === undefined) return undefined;
  return { kind: 'warning', id: warningId, action: text(warning.action), text: text(warning.text) };
}

function parseSevered({ event }: Fields): Detail | undefined {
  if (!isFields(event)) return undefined;
  return {
    kind: 'severed',
    cause: text(event.type),
    targetName: text(event.target_name),
    followers: count(event.followers_count) ?? 0,
    following: count(event.following_count) ?? 0,
  };
}

function parseAnnualReport(item: Fields): Detail {
  return { kind: 'annual-report', year: id(fields(item.annual_report).year) };
}

function parseCollection(item: Fields): Detail {
  const collection = fields(item.collection);
  const collectionId = id(collection.id);
  if (collectionId === undefined) return { kind: 'collection-gone' };
  const members = list(collection.items, (member) => {
    const [itemId, personId] = [id(fields(member).id), id(fields(member).account_id)];
    return itemId === undefined || personId === undefined ? undefined : { itemId, personId };
  });
  return { kind: 'collection', id: collectionId, name: text(collection.name), members };
}

const LAST_CODE_POINT = 0x10ffff;

function parseReaction(item: Fields): Detail | undefined {
  const reaction = fields(item.emoji_reaction ?? item.reaction);
  const written = text(item.emoji) || text(item.name) || text(reaction.name);
  // snac writes the emoji as character references.
  const emoji = written.replace(/&#(x[\da-f]{1,6}|\d{1,7});/gi, (_, digits: string) =>
    String.fromCodePoint(Math.min(Number(`0${digits}`), LAST_CODE_POINT)),
  );
  return emoji ? { kind: 'reaction', emoji, emojiUrl: webUrl(item.emoji_url ?? reaction.url) } : undefined;
}

function parseMove(item: Fields): Detail | undefined {
  const target = parsePerson(item.target);
  return target && { kind: 'move', target };
}

function parseFallback({ fallback }: Fields): Detail | undefined {
  if (!isFields(fallback)) return undefined;
  return { kind: 'fallback', titleHtml: text(fallback.title), summaryHtml: text(fallback.summary) };
}
