import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { requireWithCodeCache } from '../../../src/main/runtime/code-cache.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

function setUp() {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const folder = scratchFolder({ 'app.cjs': 'module.exports = "one"' });
  const cacheFile = folder.path('app.cache');
  const load = (cache = cacheFile) => requireWithCodeCache(folder.path('app.cjs'), cache);
  async function fillCache() {
    load();
    vi.runAllTimers();
    await vi.waitFor(() => expect(fs.statSync(cacheFile).size).toBeGreaterThan(0));
  }
  return { folder, cacheFile, load, fillCache };
}

test('a good cache is used, and not written again', async () => {
  const { load, fillCache } = setUp();
  await fillCache();
  expect(load()).toBe('one');
  expect(vi.getTimerCount()).toBe(0);
});

test('new code of the same length is not mistaken for the old', async () => {
  const { folder, load, fillCache } = setUp();
  await fillCache();
  folder.write('app.cjs', 'module.exports = "two"');
  expect(load()).toBe('two');
  expect(vi.getTimerCount()).toBe(1);
});

test.each([0, 10, 100])('a cache cut short at %i bytes is replaced', async (length) => {
  const { cacheFile, load, fillCache } = setUp();
  await fillCache();
  fs.truncateSync(cacheFile, length);
  expect(load()).toBe('one');
  expect(vi.getTimerCount()).toBe(1);
});

test('a cache that cannot be written does no harm', () => {
  const { folder, load } = setUp();
  expect(load(folder.path('missing/app.cache'))).toBe('one');
  expect(() => vi.runAllTimers()).not.toThrow();
});
