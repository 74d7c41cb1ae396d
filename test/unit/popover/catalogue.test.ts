import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import en from '../../../languages/en.json';

test('every message is valid ICU', () => {
  for (const [key, message] of Object.entries(en).filter(([key]) => !key.startsWith('@'))) {
    expect(() => new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }), key).not.toThrow();
  }
});
