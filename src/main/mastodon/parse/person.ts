import type { Emoji, Person, Preferences, Relationship } from '../types.ts';
import { fields, id, isFields, list, oneOf, text, webUrl } from './json.ts';
import { parseVisibility } from './visibility.ts';

export function parseEmoji(value: unknown): Emoji | undefined {
  const emoji = fields(value);
  const shortcode = text(emoji.shortcode);
  const url = webUrl(emoji.static_url) ?? webUrl(emoji.url);
  return shortcode && url ? { shortcode, url } : undefined;
}

export function parsePerson(value: unknown): Person | undefined {
  const account = fields(value);
  const personId = id(account.id);
  const acct = id(account.acct) ?? id(account.username);
  if (personId === undefined || acct === undefined) return undefined;
  return {
    id: personId,
    acct,
    displayName: text(account.display_name),
    url: webUrl(account.url),
    avatarUrl: webUrl(account.avatar_static) ?? webUrl(account.avatar),
    emojis: list(account.emojis, parseEmoji),
  };
}

export function parseRelationship(value: unknown): Relationship | undefined {
  const relationship = fields(value);
  const personId = id(relationship.id);
  if (personId === undefined) return undefined;
  return {
    personId,
    following: relationship.following === true,
    followedBy: relationship.followed_by === true,
    requested: relationship.requested === true,
    mutedOrBlocked: [relationship.muting, relationship.blocking, relationship.domain_blocking].includes(true),
  };
}

export function parsePreferences(value: unknown): Preferences | undefined {
  if (!isFields(value)) return undefined;
  return {
    defaultVisibility: parseVisibility(value['posting:default:visibility'] ?? 'public'),
    defaultLanguage: text(value['posting:default:language']) || undefined,
    expandMedia: oneOf(['show_all', 'hide_all'], value['reading:expand:media']) ?? 'default',
    expandSpoilers: value['reading:expand:spoilers'] === true,
  };
}
