import { expect, test } from 'vitest';
import { decide, privacyFor } from '../../../src/main/alerts/decide.ts';
import { filter, notification, person, post, viewer } from '../../support/notifications.ts';

const given = ({ rules, filters, quiet = 'no', screenLocked = false } = {}) => ({
  ...viewer(rules, filters),
  quiet,
  screenLocked,
});
const mention = notification(1, 'mention');
const privateMention = notification(1, 'mention', 'Bo', { post: post('Psst', { visibility: 'direct' }) });
const interrupts = (...input) => decide(...input).interrupt;

test.each([
  [undefined, { interrupt: 'now', sound: true }],
  ['silent', { interrupt: 'now', sound: false }],
  ['list', { interrupt: 'never', reason: 'type' }],
  ['off', { interrupt: 'never' }],
])('the level %s holds for its type, and as "other" for unknown types', (level, verdict) => {
  expect(decide(mention, given({ rules: { types: level && { mention: level } } }))).toEqual(verdict);
  expect(decide(notification(1, 'bite'), given({ rules: { types: level && { other: level } } }))).toEqual(
    verdict,
  );
});

test('what the policy held back, or has lost its post, never interrupts', () => {
  expect(interrupts({ ...mention, held: true }, given())).toBe('never');
  expect(interrupts({ ...mention, post: undefined }, given())).toBe('never');
});

test.each(['hide', 'warn'])('a %s filter stops a banner, but not for the user’s own post', (action) => {
  const alertContext = given({ filters: [filter('hello', { action })] });
  const own = post('Hello', { author: person('Me') });
  expect(interrupts(mention, alertContext)).toBe('never');
  expect(interrupts(notification(1, 'favourite', 'Bo', { post: own }), alertContext)).toBe('now');
  expect(interrupts(notification(1, 'poll', 'Me', { post: own }), alertContext)).toBe('now');
});

test('a blur filter concerns the media only, and leaves the banner', () => {
  expect(interrupts(mention, given({ filters: [filter('hello', { action: 'blur' })] }))).toBe('now');
});

test.each([
  ['following', { following: true }, 'now'],
  ['following', { followedBy: true }, 'never'],
  ['followers', { followedBy: true }, 'now'],
  ['followers', { following: true }, 'never'],
])('banners from %s, sender %o: %s', (bannersFrom, relationship, verdict) => {
  expect(interrupts(mention, given({ rules: { bannersFrom } }), relationship)).toBe(verdict);
});

test('the rule about senders does not silence the server’s own warnings', () => {
  const warning = notification(1, 'moderation_warning', 'Me', { post: undefined });
  expect(interrupts(warning, given({ rules: { bannersFrom: 'following' } }), {})).toBe('now');
});

test('quiet time puts off what is wanted, and can let private mentions through', () => {
  expect(interrupts(privateMention, given({ quiet: 'yes' }))).toBe('after-quiet');
  expect(interrupts(mention, given({ quiet: 'except-private' }))).toBe('after-quiet');
  expect(interrupts(privateMention, given({ quiet: 'except-private' }))).toBe('now');
  expect(interrupts(mention, given({ quiet: 'yes', filters: [filter('hello')] }))).toBe('never');
});

test('text is hidden for private mentions and on a locked screen', () => {
  expect(privacyFor(mention, given())).toBe('everything');
  expect(privacyFor(privateMention, given())).toBe('names');
  expect(privacyFor(privateMention, given({ rules: { showPrivateMentionText: true } }))).toBe('everything');
  expect(privacyFor(mention, given({ screenLocked: true }))).toBe('names');
  expect(privacyFor(mention, given({ screenLocked: true, rules: { privacy: 'nothing' } }))).toBe('nothing');
});
