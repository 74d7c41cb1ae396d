/** Text that is put together, kept or logged, in a language other than English. */
import { afterEach, expect, test } from 'vitest';
import { summaryWords } from '../../../src/main/alerts/wording.ts';
import { describeStatus } from '../../../src/main/cli/status-wording.ts';
import { BannerError } from '../../../src/main/desktop/banners/banner-backend.ts';
import { messageForLog } from '../../../src/main/runtime/logged-user-error.ts';
import { filterRows } from '../../../src/renderer/inbox/row-filter.ts';
import { setLanguage } from '../../../src/shared/messages/index.ts';
import { messagesOf } from '../../support/catalogues.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const speak = (locale, translation = messagesOf(locale)) => setLanguage({ locale, translation });
afterEach(() => speak('en'));

test('the faults of the stored files follow a change of language, hints included', async () => {
  const faulty = { markReadOnOpn: true };
  const folder = scratchFolder({ 'settings.json': faulty, 'accounts.json': { version: 99 } });
  const messagesIn = (storage) => storage.problems().map(({ message }) => message);
  const storage = folder.open();
  storage.settings.listen(() => speak(storage.settings.get().language));
  const english = messagesIn(storage);
  folder.write('settings.json', { ...faulty, language: 'de' });
  await expect.poll(() => storage.settings.get().language).toBe('de');
  expect(english).toHaveLength(2);
  expect(messagesIn(storage)).not.toEqual(english);
  expect(messagesIn(storage)).toEqual(messagesIn(folder.open()));
});

test('a failure is told in the user’s language, and logged in English', () => {
  speak('de');
  const error = new BannerError('noService');
  expect([error.message, messageForLog(error)]).toEqual(
    ['de', 'en'].map((tag) => messagesOf(tag)['desktop.banner.noService']),
  );
});

test('the counts of a summary do not run together in Chinese', () => {
  speak('zh-Hans', { 'tally.mention': '提及 {count}', 'tally.other': '其他 {count}' });
  const members = [
    { type: 'mention', count: 1 },
    { type: 'poll', count: 2 },
  ];
  expect(summaryWords(members, 'everything').body).toBe('提及 1、其他 2');
});

test('a status line has the comma of its language', () => {
  speak('ja', { 'cli.state.live': '接続中', 'cli.unread': '未読{unread}件', 'list.separator': '、' });
  const accounts = [{ account: 'bo@example.org', state: 'live', unread: 2, requests: 0 }];
  expect(describeStatus({ accounts })).toBe('bo@example.org: 接続中、未読2件');
});

test('a search finds words that a direction mark divides', () => {
  const row = {
    headline: ['\u200f\u2068Bo\u2069 و\u2068Cy\u2069'],
    shortHeadline: [],
    people: [],
    details: [],
  };
  expect(filterRows([row], { text: 'وCy' })).toEqual([row]);
});
