import fs from 'node:fs';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { accountFolder } from '../../../src/main/storage/document.ts';
import { createDisk, MAX_FILE_BYTES } from '../../../src/main/storage/real-disk.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { problemsOf, scratchFolder } from '../../support/scratch-folder.ts';

const spec = { kind: 'sync', account: 'ann@example.org', version: 2, schema: v.object({ id: v.string() }) };
const FILE = 'state/ann@example.org/sync.json';

async function save(document, id) {
  document.save(() => ({ id }));
  return document.flush();
}

test('a document carries its version, comes back, and leaves no other file', async () => {
  const folder = scratchFolder();
  expect(await save(folder.open().openDocument(spec), '7')).toBe(true);
  expect(folder.json(FILE)).toEqual({ version: 2, data: { id: '7' } });
  expect(folder.list('state/ann@example.org')).toEqual(['sync.json']);
  expect(folder.open().openDocument(spec).loaded).toEqual({ id: '7' });
});

test.skipIf(process.platform === 'win32')('files and folders are for this user alone', async () => {
  const folder = scratchFolder({ 'settings.json': {} });
  fs.chmodSync(folder.path('settings.json'), 0o666);
  const storage = folder.open();
  await save(storage.openDocument(spec), '7');
  storage.settings.update((settings) => ({ ...settings, shortcut: 'F9' }));
  await storage.close();
  expect([FILE, 'settings.json', 'state'].map(folder.mode)).toEqual([0o600, 0o600, 0o700]);
});

test('a reader never sees half a file', async () => {
  const folder = scratchFolder();
  const document = folder.open().openDocument(spec);
  const size = 2_000_000;
  await save(document, 'a'.repeat(size));
  let isWriting = true;
  const writing = (async () => {
    for (const letter of 'bcdef') await save(document, letter.repeat(size));
    isWriting = false;
  })();
  while (isWriting) {
    expect(folder.json(FILE).data.id.length).toBe(size);
    await new Promise(setImmediate);
  }
  await writing;
});

test('a burst of changes is one write, within half a second', async () => {
  const clock = new FakeClock();
  const folder = scratchFolder();
  const document = folder.open({ clock }).openDocument(spec);
  const written = [];
  for (const id of ['1', '2', '3']) document.save(() => (written.push(id), { id }));
  await clock.advance(500);
  expect(written).toEqual(['3']);
});

test('closing writes what is waiting', async () => {
  const folder = scratchFolder();
  const storage = folder.open({ clock: new FakeClock() });
  storage.openDocument(spec).save(() => ({ id: '9' }));
  await storage.close();
  expect(folder.json(FILE).data).toEqual({ id: '9' });
});

test('what a killed process left half written is cleared away', async () => {
  const folder = scratchFolder({ [`${FILE}.123.tmp`]: '{"vers' });
  fs.utimesSync(folder.path(`${FILE}.123.tmp`), 0, 0);
  await save(folder.open().openDocument(spec), '7');
  expect(folder.list('state/ann@example.org')).toEqual(['sync.json']);
});

test.each([
  ['cut short', '{"version":2,"data":{"id'],
  ['empty', ''],
  ['zeroed by a power cut', '\0'.repeat(64)],
  ['not an object', '[1]'],
  ['of the wrong shape', '{"version":2,"data":{"id":7}}'],
])('a file that is %s is set aside, and the user is told', async (_, content) => {
  const folder = scratchFolder({ [FILE]: content });
  const storage = folder.open();
  const document = storage.openDocument(spec);
  expect(document.loaded).toBeUndefined();
  expect(problemsOf(storage)).toEqual([expect.stringContaining(`set aside as ${folder.path(FILE)}.damaged`)]);
  expect(await save(document, '8')).toBe(true);
  expect(folder.text(`${FILE}.damaged`)).toBe(content);
});

test('an older file is read if it still fits', () => {
  const folder = scratchFolder({ [FILE]: { version: 1, data: { id: '7' } } });
  expect(folder.open().openDocument(spec).loaded).toEqual({ id: '7' });
});

test('a file from a newer version is never overwritten', async () => {
  const newer = { version: 3, data: { place: [1, 2] } };
  const folder = scratchFolder({ [FILE]: newer });
  const storage = folder.open();
  expect(await save(storage.openDocument(spec), '8')).toBe(false);
  await storage.close();
  expect(folder.json(FILE)).toEqual(newer);
  expect(problemsOf(storage)).toEqual([expect.stringContaining('written by a newer Tootbell')]);
});

test('a file too large to read is left alone', async () => {
  const folder = scratchFolder({ [FILE]: '' });
  fs.truncateSync(folder.path(FILE), MAX_FILE_BYTES + 1);
  const storage = folder.open();
  expect(await save(storage.openDocument(spec), '8')).toBe(false);
  expect(problemsOf(storage)).toEqual([expect.stringContaining('cannot be read (EFBIG)')]);
});

test('an erased document stays erased', async () => {
  const folder = scratchFolder({ [FILE]: 'damaged' });
  const storage = folder.open();
  const document = storage.openDocument(spec);
  await save(document, '1');
  await document.erase();
  await save(document, '2');
  expect(folder.list('state/ann@example.org')).toEqual([]);
  expect(problemsOf(storage)).toEqual([]);
});

test.each([
  ['ann@127.0.0.1:3000', 'state/ann@127.0.0.1%3a3000'],
  ['../../x@evil', 'state/%2e.%2f..%2fx@evil'],
  ['..', 'state/%2e%2e'],
  ['a\\b@bücher.example', 'state/a%5cb@bücher.example'],
])('the handle %s names one folder', (handle, expected) => {
  expect(accountFolder('state', handle)).toBe(expected);
});

describe('a disk that refuses', () => {
  test.runIf(process.platform === 'linux')('when full, keeps the old file and is tried again', async () => {
    const clock = new FakeClock();
    const folder = scratchFolder();
    const storage = folder.open({ clock });
    const document = storage.openDocument(spec);
    await save(document, '1');

    fs.symlinkSync('/dev/full', `${fs.realpathSync(folder.path(FILE))}.${process.pid}.tmp`);
    expect(await save(document, '2')).toBe(false);
    expect(folder.json(FILE).data).toEqual({ id: '1' });
    expect(problemsOf(storage)).toEqual([expect.stringContaining('the disk is full')]);

    await clock.advance(2000);
    await expect.poll(() => problemsOf(storage)).toEqual([]);
    expect(folder.json(FILE).data).toEqual({ id: '2' });
  });

  test('when read-only, is one problem, and changes hold in memory', async () => {
    const folder = scratchFolder();
    const write = () => Promise.reject(Object.assign(new Error('read-only'), { code: 'EROFS' }));
    const clock = new FakeClock();
    const storage = folder.open({ clock, disk: { ...createDisk(folder.root), write } });
    storage.settings.update((settings) => ({ ...settings, shortcut: 'F9' }));
    expect(await storage.settings.flush()).toBe(false);
    expect(await save(storage.openDocument(spec), '1')).toBe(false);
    expect(problemsOf(storage)).toEqual([expect.stringContaining('the disk is read-only')]);
    expect(storage.settings.get().shortcut).toBe('F9');
    await storage.close();
    expect(clock.pendingTimers).toBe(0);
  });
});
