/** The keys of the settings file, with the other spellings of each key and value that have one meaning. */
import * as v from 'valibot';
import { t } from '../../../shared/messages/index.ts';
import { readPeopleKey } from '../../../shared/people-keys.ts';
import { proxyHint } from '../../../shared/proxy-address.ts';
import {
  type AccountRules,
  accountRulesSchema,
  type AppSettings,
  ALERT_LEVELS,
  appSettingsSchema,
  AUDIENCES,
  MAX_KEYWORDS,
  MAX_QUIET_PERIODS,
  MAX_WATCHES,
  MAX_WORD_LENGTH,
  PERSON_RULES,
  PRIVACY_LEVELS,
  SENDER_KIND_RULES,
  SOUNDS,
  TIMELINES,
  UPDATE_CHOICES,
  WEEKDAYS,
} from '../../../shared/settings.ts';
import { fold, nearest } from '../../../shared/spelling.ts';
import { NOTIFICATION_TYPES } from '../../../shared/notification-types.ts';
import { handleOf, type KnownAccounts } from './account-keys.ts';
import { type JsonNode, valueOf } from './json-tree.ts';
import { checked, type ListShape, type ObjectShape, type Shape, type ValueShape } from './shape.ts';
import {
  readBoolean,
  readChoice,
  readDays,
  readHashtag,
  readLanguage,
  readPauseEnd,
  readProxy,
  readText,
  readTimeOfDay,
} from './typed-values.ts';

type Synonyms = Record<string, string>;

const TYPE_SYNONYMS: Synonyms = {
  dm: 'private_mention',
  direct: 'private_mention',
  directmessage: 'private_mention',
  private: 'private_mention',
  favorite: 'favourite',
  fav: 'favourite',
  fave: 'favourite',
  like: 'favourite',
  boost: 'reblog',
  repost: 'reblog',
  renote: 'reblog',
  follower: 'follow',
  newfollower: 'follow',
  emojireaction: 'reaction',
  pleromaemojireaction: 'reaction',
  post: 'status',
  newpost: 'status',
  statuses: 'status',
  edit: 'update',
  watches: 'watch',
  pendingfavorite: 'pending.favourite',
  pendingboost: 'pending.reblog',
  signup: 'admin.sign_up',
  report: 'admin.report',
};
const WATCH_KEYS: Record<string, string[]> = {
  hashtag: ['tag'],
  list: ['listId'],
  direct: [],
  keywords: ['timeline', 'keywords'],
};

const value = (read: ValueShape['read'], example: string): ValueShape => ({
  kind: 'value',
  read,
  hint: () => t('storage.such', { example }),
});

const bounded = (schema: v.GenericSchema, read: (typed: unknown) => unknown, example: string) =>
  value((typed) => checked(schema, read(typed ?? '')), example);

const list = (item: Shape, max: number): ListShape => ({ kind: 'list', item, max });

function choice(options: readonly string[], synonyms: Synonyms = {}): ValueShape {
  return {
    kind: 'value',
    read: (typed) => readChoice(typed, options, synonyms),
    hint(typed) {
      const near = nearest(readText(typed) ?? '', options);
      return near
        ? t('storage.nearest', { nearest: `"${near}"` })
        : options.map((one) => `"${one}"`).join(' | ');
    },
  };
}

/** A key may be typed in any case, with or without `_` and `-`, and in the singular or the plural. */
function object(shapes: Record<string, Shape>, synonyms: Synonyms = {}): ObjectShape {
  const keys = Object.keys(shapes);
  return {
    kind: 'object',
    field(typed) {
      // `_proxy` and `//proxy` are how people switch a key off.
      if (!/^\s*\p{L}/u.test(typed)) return undefined;
      const spellings = [typed, `${typed}s`, fold(typed).replace(/s$/, '')];
      const key = Object.hasOwn(shapes, typed)
        ? typed
        : spellings.map((one) => readChoice(one, keys, synonyms)).find(Boolean);
      const shape = key && shapes[key];
      return shape ? { key, shape } : undefined;
    },
    nearest(typed) {
      const near = nearest(typed, [...keys, ...Object.keys(synonyms)]);
      return near && readChoice(near, keys, synonyms);
    },
  };
}

const boolean: ValueShape = { kind: 'value', read: readBoolean, hint: () => 'true | false' };
const word = v.pipe(v.string(), v.nonEmpty(), v.maxLength(MAX_WORD_LENGTH));
/** A number is taken as it was typed, since an id can be beyond 2^53. */
const textOrDigits = (typed: unknown, { source }: JsonNode) => (/^\d+$/.test(source) ? source : typed);

const quietPeriod: ObjectShape = {
  ...object(
    {
      days: list(value(readDays, '"mon", "mon-fri"'), MAX_QUIET_PERIODS * WEEKDAYS.length),
      from: value((typed) => readTimeOfDay(typed, 'start'), '"22:00", "10:00 PM"'),
      to: value((typed) => readTimeOfDay(typed, 'end'), '"07:30", "7:30 AM"'),
    },
    { start: 'from', end: 'to', until: 'to' },
  ),
  required: () => ['days', 'from', 'to'],
};

const watchKind = choice(Object.keys(WATCH_KEYS), {
  tag: 'hashtag',
  hashtags: 'hashtag',
  keyword: 'keywords',
  dm: 'direct',
  dms: 'direct',
  private: 'direct',
});
const watchFields = new Map<unknown, ObjectShape>(
  Object.entries<Record<string, Shape>>({
    hashtag: {
      tag: value((typed, node) => checked(word, readHashtag(textOrDigits(typed, node))), '"bookbinding"'),
      localOnly: boolean,
    },
    list: {
      listId: value((typed, node) => checked(word, readText(textOrDigits(typed, node))), '"12"'),
      title: value((typed, node) => readText(textOrDigits(typed ?? '', node))?.slice(0, 200), '"Family"'),
    },
    direct: {},
    keywords: {
      timeline: choice(TIMELINES, { public: 'federated', global: 'federated' }),
      keywords: list(
        value((typed, node) => checked(word, readText(textOrDigits(typed, node))), '"letterpress"'),
        MAX_KEYWORDS,
      ),
    },
  }).map(([kind, shapes]) => [
    kind,
    object({ kind: watchKind, ...shapes }, { type: 'kind', hashtag: 'tag', id: 'listId', list: 'listId' }),
  ]),
);
const watchKeys = object({ kind: watchKind }, { type: 'kind' });

const watch: ObjectShape = {
  kind: 'object',
  field(typed, node) {
    const kindNode = node.children.findLast(({ key }) => watchKeys.field(key, node))?.node;
    const fields = kindNode && watchFields.get(watchKind.read(valueOf(kindNode), kindNode));
    // Without its kind the other keys cannot be judged, and the watch is dropped anyway.
    if (!fields) return watchKeys.field(typed, node) ?? { key: typed, shape: value(() => '', '') };
    return fields.field(typed, node);
  },
  nearest: (typed) => nearest(typed, ['localOnly', 'title', ...Object.values(WATCH_KEYS).flat()]),
  required: ({ kind }) => ['kind', ...(WATCH_KEYS[String(kind)] ?? [])],
};

const level = choice(ALERT_LEVELS, { quiet: 'silent', nosound: 'silent', listonly: 'list' });

const personRule = choice(PERSON_RULES, { listonly: 'list' });
const senderKindRule = choice(SENDER_KIND_RULES, { listonly: 'list', banners: 'banner' });

const people: ObjectShape = {
  kind: 'object',
  field(typed) {
    const key = checked(accountRulesSchema.entries.people.wrapped.key, readPeopleKey(typed));
    return typeof key === 'string' ? { key, shape: personRule } : undefined;
  },
  nearest: () => undefined,
};

const rules = object(
  {
    types: object(
      Object.fromEntries(
        [...NOTIFICATION_TYPES, 'private_mention', 'watch', 'other'].map((type) => [type, level]),
      ),
      TYPE_SYNONYMS,
    ),
    bannersFrom: choice(AUDIENCES, {
      all: 'everyone',
      anyone: 'everyone',
      everybody: 'everyone',
      followed: 'following',
      follower: 'followers',
    }),
    people,
    bots: senderKindRule,
    newAccounts: senderKindRule,
    silencedPosts: list(
      value((typed, node) => checked(word, readText(textOrDigits(typed, node))), '"113542"'),
      Infinity,
    ),
    privacy: choice(PRIVACY_LEVELS, { name: 'names', namesonly: 'names' }),
    showPrivateMentionText: boolean,
    showPictures: boolean,
    sound: choice(SOUNDS),
    privateMentionSound: choice(SOUNDS),
    watches: list(watch, MAX_WATCHES),
    pushRelay: bounded(accountRulesSchema.entries.pushRelay, readText, '"https://ntfy.sh"'),
  } satisfies Record<keyof AccountRules, Shape>,
  { watch: 'watches' },
);

const updateWord = choice(UPDATE_CHOICES);
/** The key reads like a switch, so people write `true` and `false`. */
const updateChoice: ValueShape = {
  ...updateWord,
  read(typed, node) {
    const isOn = readBoolean(typed);
    if (isOn === undefined) return updateWord.read(typed, node);
    return isOn ? 'daily' : 'never';
  },
};

export function settingsShape(known: KnownAccounts): ObjectShape {
  const { entries } = appSettingsSchema;
  return object(
    {
      version: value((typed) => typed, '1'),
      markReadOnOpen: boolean,
      showInDock: boolean,
      shortcut: bounded(entries.shortcut, readText, '"Ctrl+Alt+M"'),
      language: bounded(entries.language, readLanguage, '"en-GB", "system"'),
      pausedUntil: bounded(entries.pausedUntil, readPauseEnd, '"2030-12-24T18:00:00Z"'),
      quietHours: list(quietPeriod, MAX_QUIET_PERIODS),
      privateMentionsBreakQuiet: boolean,
      honourDoNotDisturb: boolean,
      proxy: {
        kind: 'value',
        read: (typed) => checked(entries.proxy, readProxy(typed)),
        hint: (typed) => proxyHint(readText(typed) ?? ''),
      },
      caFile: bounded(entries.caFile, readText, '"~/ca.pem"'),
      checkForUpdates: updateChoice,
      accounts: {
        kind: 'object',
        field: (typed) =>
          /^\s*[_/#]/.test(typed) ? undefined : { key: handleOf(typed, known), shape: rules },
        nearest: () => undefined,
      },
    } satisfies Record<keyof AppSettings | 'version' | 'accounts', Shape>,
    { honordonotdisturb: 'honourDoNotDisturb' },
  );
}
