/** The settings file's keys. They are public: never rename or remove one. */
import * as v from 'valibot';

export const ALERT_LEVELS = ['sound', 'silent', 'list', 'off'] as const;
export const AUDIENCES = ['everyone', 'following', 'followers'] as const;
export const PERSON_RULES = ['always', 'list'] as const;
/** Kinds of sender that have a key of their own, and its values. */
export const SENDER_KINDS = ['bots', 'newAccounts'] as const;
export const SENDER_KIND_RULES = ['banner', 'list'] as const;
export const PRIVACY_LEVELS = ['everything', 'names', 'nothing'] as const;
export const SOUNDS = ['default', 'chime', 'bell', 'pop'] as const;
export const TIMELINES = ['home', 'local', 'federated'] as const;
export const UPDATE_CHOICES = ['ask', 'daily', 'never'] as const;
export const MAX_WATCHES = 20;
export const MAX_KEYWORDS = 50;
export const MAX_WORD_LENGTH = 100;
export const MAX_QUIET_PERIODS = 14;

/** The value of `proxy` while one may have been meant and cannot be used. Nothing connects then. */
export const UNUSABLE_PROXY = 'unusable';

const text = (maxLength: number) => v.pipe(v.string(), v.maxLength(maxLength));
const word = v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(MAX_WORD_LENGTH));
const timeOfDay = v.pipe(v.string(), v.regex(/^([01]?\d|2[0-3]):[0-5]\d$/));
/** ISO 8601 has forms, such as the offset `+01`, that `Date` cannot read. */
const timestamp = v.pipe(
  v.string(),
  v.isoTimestamp(),
  v.check((time) => !Number.isNaN(Date.parse(time))),
);

const proxyAddress = v.pipe(text(500), v.regex(/^(https?|socks4a?|socks5h?):\/\/\S+$/));

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

/** `days` are those on which the period starts. With `to` at or before `from` it ends the next day. */
export const quietPeriodSchema = v.object({
  days: v.array(v.picklist(WEEKDAYS)),
  from: timeOfDay,
  to: timeOfDay,
});

export const watchSchema = v.variant('kind', [
  v.object({ kind: v.literal('hashtag'), tag: word, localOnly: v.optional(v.boolean(), false) }),
  v.object({ kind: v.literal('list'), listId: word, title: v.optional(text(200), '') }),
  v.object({ kind: v.literal('direct') }),
  v.object({
    kind: v.literal('keywords'),
    timeline: v.picklist(TIMELINES),
    keywords: v.pipe(v.array(word), v.nonEmpty(), v.maxLength(MAX_KEYWORDS)),
  }),
]);

export const accountRulesSchema = v.object({
  /** By notification type, with `other` for the types that we do not know. A missing one is `sound`. */
  types: v.optional(v.record(v.string(), v.picklist(ALERT_LEVELS)), {}),
  bannersFrom: v.optional(v.picklist(AUDIENCES), 'everyone'),
  /** By handle or domain, as `readPeopleKey` spells it. */
  people: v.optional(v.record(text(500), v.picklist(PERSON_RULES)), {}),
  bots: v.optional(v.picklist(SENDER_KIND_RULES), 'banner'),
  newAccounts: v.optional(v.picklist(SENDER_KIND_RULES), 'banner'),
  /** The ids of posts whose favourites, boosts and reactions are only listed. */
  silencedPosts: v.optional(v.array(word), []),
  privacy: v.optional(v.picklist(PRIVACY_LEVELS), 'everything'),
  showPrivateMentionText: v.optional(v.boolean(), false),
  showPictures: v.optional(v.boolean(), true),
  sound: v.optional(v.picklist(SOUNDS), 'default'),
  privateMentionSound: v.optional(v.picklist(SOUNDS), 'chime'),
  watches: v.optional(v.pipe(v.array(watchSchema), v.maxLength(MAX_WATCHES)), []),
  /** The address of an ntfy server. Empty means no Web Push. */
  pushRelay: v.optional(text(500), ''),
});

export const appSettingsSchema = v.object({
  markReadOnOpen: v.optional(v.boolean(), true),
  /** An icon in the macOS Dock or on the Windows taskbar. */
  showInDock: v.optional(v.boolean(), false),
  /** An Electron accelerator. Empty means none. */
  shortcut: v.optional(text(100), ''),
  /** A BCP 47 tag, or `system`. */
  language: v.optional(text(35), 'system'),
  /** An ISO 8601 time, `resumed` for no end, or empty. */
  pausedUntil: v.optional(v.union([v.literal(''), v.literal('resumed'), timestamp]), ''),
  quietHours: v.optional(v.pipe(v.array(quietPeriodSchema), v.maxLength(MAX_QUIET_PERIODS)), []),
  privateMentionsBreakQuiet: v.optional(v.boolean(), false),
  honourDoNotDisturb: v.optional(v.boolean(), true),
  /** `system`, `none`, an address with its scheme, or `UNUSABLE_PROXY`. */
  proxy: v.optional(v.union([v.picklist(['system', 'none', UNUSABLE_PROXY]), proxyAddress]), 'system'),
  /** A PEM file of extra certificate authorities. */
  caFile: v.optional(text(1000), ''),
  /** `ask` checks nothing, and has the popover ask. */
  checkForUpdates: v.optional(v.picklist(UPDATE_CHOICES), 'ask'),
});

export const settingsSchema = v.object({
  ...appSettingsSchema.entries,
  /** By handle, such as `ann@example.org`. */
  accounts: v.optional(v.record(v.string(), accountRulesSchema), {}),
});

export type AlertLevel = (typeof ALERT_LEVELS)[number];
export type PersonRule = (typeof PERSON_RULES)[number];
export type SenderKind = (typeof SENDER_KINDS)[number];
export type PrivacyLevel = (typeof PRIVACY_LEVELS)[number];
export type Sound = (typeof SOUNDS)[number];
export type QuietPeriod = v.InferOutput<typeof quietPeriodSchema>;
export type Watch = v.InferOutput<typeof watchSchema>;
export type AccountRules = v.InferOutput<typeof accountRulesSchema>;
export type AppSettings = v.InferOutput<typeof appSettingsSchema>;

export interface Settings extends v.InferOutput<typeof settingsSchema> {
  /** For accounts without an entry, where a fault in the file may have hidden theirs. */
  otherAccounts?: AccountRules;
  /** The file could not be read at all, so a watch or a relay that is absent here may still be wanted. */
  isFallback?: true;
}

export const DEFAULT_RULES = v.parse(accountRulesSchema, {});

export function rulesFor(settings: Settings, account: string): AccountRules {
  const { accounts, otherAccounts = DEFAULT_RULES } = settings;
  return accounts[account] ?? accounts[account.toLowerCase()] ?? otherAccounts;
}
