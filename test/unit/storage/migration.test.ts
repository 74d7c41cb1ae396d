import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createDisk } from '../../../src/main/storage/real-disk.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { problemsOf, scratchFolder } from '../../support/scratch-folder.ts';

const FILE = 'state/sync.json';
const BACKUP = `${FILE}.before-migration`;
const OLD = '{"version":1,"data":{"id":7}}';
const spec = {
  kind: 'sync',
  version: 4,
  schema: v.object({ ids: v.array(v.string()) }),
  migrations: { 1: ({ id }) => ({ id: String(id) }), 3: ({ id }) => ({ ids: [id] }) },
};

function save(document) {
  document.save(() => document.loaded);
  return document.flush();
}

test.each([
  [{ data: { id: 7 } }],
  [{ version: 1, data: { id: 7 } }],
  [{ version: 2, data: { id: '7' } }],
  [{ version: 4, data: { ids: ['7'] } }],
])('%j goes through the steps that it lacks, and is left alone until a save', async (content) => {
  const folder = scratchFolder({ [FILE]: content });
  const document = folder.open().openDocument(spec);
  expect(document.loaded).toEqual({ ids: ['7'] });
  expect(folder.json(FILE)).toEqual(content);
  expect(await save(document)).toBe(true);
  expect(folder.json(FILE)).toEqual({ version: 4, data: { ids: ['7'] } });
  expect(folder.list('state')).toEqual(['sync.json']);
});

test.each([
  [BACKUP, ['sync.json']],
  [FILE, ['sync.json', 'sync.json.before-migration']],
])('when the disk refuses %s, the old file stays and the next start migrates it', async (refused, files) => {
  const folder = scratchFolder({ [FILE]: OLD });
  const disk = createDisk(folder.root);
  const write = (name, text) =>
    name === refused ? Promise.reject(new Error('full')) : disk.write(name, text);
  expect(
    await save(folder.open({ clock: new FakeClock(), disk: { ...disk, write } }).openDocument(spec)),
  ).toBe(false);
  expect(folder.list('state')).toEqual(files);
  for (const name of files) expect(folder.text(`state/${name}`)).toBe(OLD);

  expect(await save(folder.open().openDocument(spec))).toBe(true);
  expect(folder.json(FILE).data).toEqual({ ids: ['7'] });
  expect(folder.list('state')).toEqual(['sync.json']);
});

test.each([
  ['the next save', save, ['sync.json']],
  ['erasing', (document) => document.erase(), []],
])('the copy that a killed process left goes with %s', async (_, act, files) => {
  const folder = scratchFolder({ [FILE]: { version: 4, data: { ids: ['7'] } }, [BACKUP]: OLD });
  await act(folder.open().openDocument(spec));
  expect(folder.list('state')).toEqual(files);
});

test.each([
  ['throws', ({ missing }) => missing.id],
  ['gives the wrong shape', () => ({ ids: 7 })],
])('a migration that %s destroys nothing, and is told', async (_, migrate) => {
  const folder = scratchFolder({ [FILE]: OLD });
  const storage = folder.open();
  const document = storage.openDocument({ ...spec, migrations: { 1: migrate } });
  expect(document.loaded).toBeUndefined();
  expect(await save(document)).toBe(false);
  expect(folder.text(FILE)).toBe(OLD);
  expect(problemsOf(storage)).toEqual([expect.stringContaining('could not be converted')]);
});
