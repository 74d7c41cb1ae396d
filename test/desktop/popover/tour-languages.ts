import { beforeAll, describe, test } from 'vitest';
import { LANGUAGES } from '../../../src/shared/messages/languages.ts';
import { findCutOffText } from './cut-off-text.ts';
import { expect, usePopover } from './fixture.ts';
import { picture } from './gallery.ts';
import { addHiddenEnglish } from './hidden-english.ts';
import { TOURS } from './tour.ts';

/** Each half has a test file, as files run side by side and all the languages take several minutes. */
export function tourLanguages(half: 0 | 1) {
  const ui = usePopover({ withFeed: true });

  describe.each(LANGUAGES.filter((_, index) => index % 2 === half))(
    'nothing is cut off in %s',
    (language) => {
      beforeAll(async () => {
        if (language !== 'en') addHiddenEnglish(await ui.desktop.appDir(), language);
      });

      test.each(Object.entries(TOURS))('%s', async (_name, tour) => {
        const findings = new Map<string, string>();
        await ui.change({ language });
        await ui.page.emulateMedia({ reducedMotion: 'reduce' });
        await expect(ui.page.locator('html')).toHaveAttribute('lang', language);
        await tour(ui, async (view) => {
          await ui.drawn();
          await picture(ui, language, view);
          for (const text of await ui.page.evaluate(findCutOffText)) findings.set(text, `${view}: ${text}`);
        });
        expect([...findings.values()]).toEqual([]);
      });
    },
  );
}
