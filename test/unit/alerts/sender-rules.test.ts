import { expect, test } from 'vitest';
import { pushRulesOf } from '../../../src/main/account/fetch/push/push-rules.ts';
import { decide } from '../../../src/main/alerts/decide.ts';
import { readPeopleKey } from '../../../src/shared/people-keys.ts';
import { DAY_MS } from '../../../src/shared/time.ts';
import { filter, notification, NOW, person, post, viewer } from '../../support/notifications.ts';

const STRANGER = { following: false, followedBy: false };
const from = (acct, profile, type = 'mention') =>
  notification(1, type, acct, { actor: person(acct, { acct, profile }) });

/** The reason for silence, or else when it interrupts. */
function outcome(item, rules, { relationship = STRANGER, filters = [], ...context } = {}) {
  const verdict = decide(item, { ...viewer(rules, filters), quiet: 'no', ...context }, relationship);
  return verdict.reason ?? verdict.interrupt;
}

test.each([
  [' @Bo@Far.Example ', 'bo@far.example'],
  ['acct:bo@far.example', 'bo@far.example'],
  ['https://far.example/@Bo', 'bo@far.example'],
  ['https://far.example/users/bo/', 'bo@far.example'],
  ['https://home.example/@bo@far.example', 'bo@far.example'],
  ['bo@Bücher.example', 'bo@xn--bcher-kva.example'],
  ['@Bo', 'bo'],
  ['Noisy.Example', 'noisy.example'],
  ['@noisy.example', 'noisy.example'],
  ['*@noisy.example', 'noisy.example'],
  ['https://noisy.example/', 'noisy.example'],
  ...['', '@', 'bo@', 'Bo Brown', 'a@b@c', '*.example', '#tag', 'https://far.example/@bo/12'].map((typed) => [
    typed,
    undefined,
  ]),
])('"%s" is the key %s', (typed, key) => expect(readPeopleKey(typed)).toBe(key));

test.each([
  ['Bo@Far.Example', 'bo@far.example', 'person'],
  ['bo@far.example', 'far.example', 'domain'],
  ['bo@bücher.example', 'xn--bcher-kva.example', 'domain'],
  ['bo', 'bo', 'person'],
  ['bo', 'bo@home.example', 'person'],
  ['bo@home.example', 'bo', 'person'],
  ['bo', 'home.example', 'domain'],
  ['bo@far.example', 'bo', 'now'],
  ['bo@notfar.example', 'far.example', 'now'],
  ['far.example', 'far.example', 'now'],
  ['constructor', 'bo', 'now'],
])('%s, with %s listed only: %s', (acct, key, expected) => {
  expect(outcome(from(acct), { people: { [key]: 'list' } })).toBe(expected);
});

test('a handle wins over its domain, either way', () => {
  const bo = from('bo@far.example');
  expect(outcome(bo, { people: { 'far.example': 'list', 'bo@far.example': 'always' } })).toBe('now');
  expect(outcome(bo, { people: { 'far.example': 'always', 'bo@far.example': 'list' } })).toBe('person');
});

test('a rule for the user’s own server does not silence its moderators', () => {
  expect(outcome(from('me', undefined, 'moderation_warning'), { people: { 'home.example': 'list' } })).toBe(
    'now',
  );
});

test('"always" gets past the rules about senders and quiet hours, and past nothing else', () => {
  const bot = from('bo', { isBot: true, createdAt: NOW });
  const rules = { people: { bo: 'always' }, bannersFrom: 'following', bots: 'list', newAccounts: 'list' };
  expect(decide(bot, { ...viewer(rules), quiet: 'yes', isOnlyQuietHours: true }, STRANGER)).toEqual({
    interrupt: 'now',
    sound: true,
    isAlways: true,
  });
  expect(outcome(bot, rules, { quiet: 'yes', isOnlyQuietHours: false })).toBe('after-quiet');
  expect(outcome(bot, rules, { filters: [filter('hello')] })).toBe('filter');
  expect(outcome(bot, { ...rules, types: { mention: 'list' } })).toBe('type');
  expect(outcome(bot, { ...rules, types: { mention: 'off' } })).toBe('never');
});

test.each([
  [{ isBot: true }, false, 'bots'],
  [{ isBot: true }, true, 'bots'],
  [{ createdAt: NOW - 29 * DAY_MS }, false, 'newAccounts'],
  [{ createdAt: NOW - 29 * DAY_MS }, true, 'now'],
  [{ createdAt: NOW - 30 * DAY_MS }, false, 'now'],
  [{}, false, 'now'],
])('a sender with %o, followed: %s, gives %s', (profile, following, expected) => {
  const relationship = { following };
  expect(outcome(from('bo', profile), { bots: 'list', newAccounts: 'list' }, { relationship })).toBe(
    expected,
  );
  expect(outcome(from('bo', profile), {}, { relationship })).toBe('now');
});

test.each([
  [{ mention: 'list' }, ['type', 'type']],
  [{ mention: 'off', private_mention: 'sound' }, ['never', 'now']],
  [{ private_mention: 'off' }, ['now', 'never']],
])('with %o a public and a private mention give %o', (types, expected) => {
  const mentions = ['public', 'direct'].map((visibility) => ({
    ...from('bo'),
    post: post('Hi', { visibility }),
  }));
  expect(mentions.map((mention) => outcome(mention, { types }))).toEqual(expected);
});

test('Web Push is asked for all that can raise a banner', () => {
  const push = (rules) => pushRulesOf(viewer(rules).rules);
  expect(push({ types: { mention: 'list' } }).alerts).not.toContain('mention');
  expect(push({ types: { mention: 'list', private_mention: 'sound' } }).alerts).toContain('mention');
  const impersonal = [
    'poll',
    'severed_relationships',
    'moderation_warning',
    'annual_report',
    'admin.sign_up',
    'admin.report',
  ];
  const choosy = {
    bannersFrom: 'following',
    types: Object.fromEntries(impersonal.map((type) => [type, 'list'])),
  };
  expect(push(choosy).policy).toBe('followed');
  expect(push({ ...choosy, people: { bo: 'always' } }).policy).toBe('all');
});
