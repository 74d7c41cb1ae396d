import type { Emoji, FamiliarFollowers, Person, Preferences, Profile, Relationship } from '../types.ts';
import { count, type Fields, fields, id, isFields, list, oneOf, text, time, webUrl } from './json.ts';
import { parseVisibility } from './visibility.ts';

const FAMILIAR_PEOPLE_KEPT = 2;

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
    profile: parseProfile(account),
  };
}

function parseProfile(account: Fields): Profile | undefined {
  if (account.note === undefined && account.created_at === undefined) return undefined;
  return {
    bioHtml: text(account.note),
    createdAt: time(account.created_at),
    followers: count(account.followers_count),
    posts: count(account.statuses_count),
    isBot: account.bot === true,
  };
}

export function parseFamiliarFollowers(value: unknown): FamiliarFollowers | undefined {
  const personId = id(fields(value).id);
  const people = list(fields(value).accounts, parsePerson);
  if (personId === undefined) return undefined;
  return { personId, people: people.slice(0, FAMILIAR_PEOPLE_KEPT), count: people.length };
}

export function parseRelationship(value: unknown): Relationship | undefined {
  const relationship = fields(value);
  const personId = id(relationship.id);
  if (personId === undefined) return undefined;
  return {
    personId,
    following: relationship.following === true,
    followedBy: relationship.followed_by === true,
    notifying: relationship.notifying === true,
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
