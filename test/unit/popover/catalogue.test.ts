import fs from 'node:fs';
import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import { en } from '../../../src/shared/messages/en/index.ts';

const folder = new URL('../../../src/shared/messages/en/', import.meta.url);

test('every message is valid ICU', () => {
  for (const [key, message] of Object.entries(en)) {
    expect(() => new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }), key).not.toThrow();
  }
});

test('each key is in one file only, and each file is in the catalogue', async () => {
  const files = fs.readdirSync(folder).filter((name) => name !== 'index.ts');
  const modules = await Promise.all(files.map((name) => import(new URL(name, folder).href)));
  const keys = modules.flatMap((module) => Object.values<object>(module).flatMap(Object.keys));
  expect(keys.toSorted()).toEqual(Object.keys(en).toSorted());
});
