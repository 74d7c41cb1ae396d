import { expect, test } from 'vitest';
import { Filters } from '../../../src/main/inbox/filters.ts';
import { filter, NOW, post } from '../../support/notifications.ts';

const match = (filters, subject) => new Filters(filters).strictestMatch(subject, ['notifications'], NOW);

test.each([
  ['café', 'A CAFÉ here', true],
  ['café', 'Two cafés', false],
  ['café', 'A cafe\u0301 here', true],
  ['c++', 'I like C++!', true],
  ['c++', 'I like ccc', false],
  ['#art', 'more#art', true],
  ['#art', '#artist', false],
  ['a.b', 'axb', false],
  ['кот', 'котик', false],
  ['rock & roll', 'Rock &amp; roll', true],
  ['span', '<span>Hello</span>', false],
])('the whole word %s in "%s": %s', (phrase, text, matches) => {
  expect(match([filter(phrase)], post(text)) !== undefined).toBe(matches);
});

test('matches inside a word when it need not be whole', () => {
  expect(
    match([filter('x', { keywords: [{ phrase: 'café', wholeWord: false }] })], post('cafés')),
  ).toBeDefined();
});

test.each([
  ['content warning', { spoilerText: 'Finale' }],
  ['poll option', { poll: { options: [{ title: 'The finale' }] } }],
  ['media description', { media: [{ description: 'A finale' }] }],
])('reads the %s', (_, traits) => {
  expect(match([filter('finale')], post('Hello', traits))?.title).toBe('finale');
});

test('leaves out expired filters and other contexts', () => {
  expect(
    match([filter('x', { expiresAt: NOW }), filter('x', { contexts: ['home'] })], post('x')),
  ).toBeUndefined();
});

test('takes the strictest match', () => {
  const filters = [filter('a', { action: 'blur' }), filter('b', { action: 'hide' }), filter('c')];
  expect(match(filters, post('a b c')).action).toBe('hide');
});

test('trusts the labels of a server that gives them', () => {
  expect(match([filter('x')], post('x', { filtered: [] }))).toBeUndefined();
  expect(match([], post('y', { filtered: [filter('x')] })).title).toBe('x');
});
