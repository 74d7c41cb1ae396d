/** Small values in the engine's own shapes, for tests of its pure rules. */
import * as v from 'valibot';
import { Filters } from '../../src/main/inbox/filters.ts';
import { accountRulesSchema } from '../../src/shared/settings.ts';

export const NOW = Date.UTC(2026, 5, 1, 12);

export const person = (name, traits = {}) => ({
  id: name,
  acct: name.toLowerCase(),
  displayName: name,
  emojis: [],
  ...traits,
});

export const post = (text = 'Hello', traits = {}) => ({
  id: '1100',
  author: person('Bo'),
  html: `<p>${text}</p>`,
  spoilerText: '',
  sensitive: false,
  visibility: 'public',
  createdAt: NOW,
  mentions: [],
  emojis: [],
  media: [],
  ...traits,
});

export const notification = (id, type, from = 'Bo', traits = {}) => ({
  id: String(id),
  type,
  actor: person(from),
  createdAt: NOW,
  held: false,
  post: post(),
  ...traits,
});

export const group = (type, traits = {}) => ({
  key: type,
  type,
  count: 1,
  newestId: '1',
  oldestId: '1',
  latestAt: NOW,
  actors: [person('Bo')],
  post: post(),
  ...traits,
});

export const viewer = (rules = {}, filters = []) => ({
  selfId: 'Me',
  ownDomains: ['home.example'],
  rules: v.parse(accountRulesSchema, rules),
  filters: new Filters(filters),
  now: NOW,
});

export const filter = (phrase, traits = {}) => ({
  title: phrase,
  action: 'warn',
  contexts: ['notifications'],
  keywords: [{ phrase, wholeWord: true }],
  ...traits,
});
