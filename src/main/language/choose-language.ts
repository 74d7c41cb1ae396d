import { LANGUAGES } from '../../shared/messages/languages.ts';

/** The catalogue of the first wanted tag that has one, and the locale to format with. English if none has. */
export function chooseLanguage(wanted: string[]): { catalogue: string; locale: string } {
  for (const locale of wanted.flatMap(parseTag)) {
    const catalogue = LANGUAGES.find((tag) => canRead(locale, tag));
    if (catalogue) return { catalogue, locale: locale.baseName };
  }
  return { catalogue: 'en', locale: 'en' };
}

/** Another region's catalogue will do, as `pt-BR` does in Portugal. Another script's will not, as `zh-Hans` in Taiwan. */
function canRead(reader: Intl.Locale, tag: string): boolean {
  if (tag.split('-')[0] !== reader.language) return false;
  const { script } = new Intl.Locale(tag);
  return script === undefined || script === reader.maximize().script;
}

function parseTag(tag: string): Intl.Locale[] {
  try {
    return [new Intl.Locale(tag)];
  } catch {
    return [];
  }
}
