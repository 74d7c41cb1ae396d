import { expect, onTestFinished, test } from 'vitest';
import { detailLines } from '../../../src/main/inbox/details.ts';
import { setLanguage } from '../../../src/shared/messages/index.ts';

test('a detail keeps the direction marks of its message, and loses those of the server', () => {
  setLanguage({ locale: 'ar', translation: { 'detail.reportAbout': 'بشأن \u2068@{target}\u2069' } });
  onTestFinished(() => setLanguage({ locale: 'en', translation: {} }));
  const detail = { kind: 'report', category: 'spam', target: { acct: 'b\u2069o' }, comment: 'x\u202ey' };
  expect(detailLines(detail)).toEqual(['بشأن \u2068@bo\u2069', 'xy']);
});
