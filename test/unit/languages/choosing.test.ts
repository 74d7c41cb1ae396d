import { expect, test } from 'vitest';
import { chooseLanguage } from '../../../src/main/language/choose-language.ts';
import { environmentLanguages } from '../../../src/main/language/environment-languages.ts';

test.each([
  [['de'], 'de', 'de'],
  [['de-AT'], 'de', 'de-AT'],
  [['en-GB', 'de'], 'en', 'en-GB'],
  [['sv-SE', 'fr-CA', 'en'], 'fr', 'fr-CA'],
  [['pt'], 'pt-BR', 'pt'],
  [['pt-PT'], 'pt-BR', 'pt-PT'],
  [['zh'], 'zh-Hans', 'zh'],
  [['zh-CN'], 'zh-Hans', 'zh-CN'],
  [['zh-Hans-HK'], 'zh-Hans', 'zh-Hans-HK'],
  [['zh-TW'], 'en', 'en'],
  [['zh-Hant', 'ja-JP'], 'ja', 'ja-JP'],
  [['not a tag', 'AR-eg'], 'ar', 'ar-EG'],
  [[], 'en', 'en'],
])('%j gets the catalogue %s, formatted for %s', (wanted, catalogue, locale) => {
  expect(chooseLanguage(wanted)).toEqual({ catalogue, locale });
});

test.each([
  [{ LANG: 'de_AT.UTF-8@euro' }, ['de-AT']],
  [{ LANG: 'de_DE.UTF-8', LC_MESSAGES: 'fr_FR' }, ['fr-FR']],
  [{ LANG: 'de_DE.UTF-8', LC_MESSAGES: 'fr_FR', LC_ALL: 'ja_JP.UTF-8' }, ['ja-JP']],
  [{ LANG: 'nl_BE.UTF-8', LC_ALL: '' }, ['nl-BE']],
  [{ LANG: 'en_GB.UTF-8', LANGUAGE: 'sv:pl:en' }, ['sv', 'pl', 'en-GB', 'en-GB']],
  [{ LANG: 'de_DE.UTF-8', LANGUAGE: 'de', LC_ALL: 'C' }, ['en']],
  [{ LANG: 'C.UTF-8', LANGUAGE: 'de' }, ['en']],
])('the environment %j asks for %j', (env, languages) => {
  expect(environmentLanguages(env)).toEqual(languages);
});
