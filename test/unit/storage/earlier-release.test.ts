/** The files in `release-0.1.0` were written by that release, against the stand-in. They must never be edited. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { DraftStore } from '../../../src/main/account/send/posting/draft-store.ts';
import { Store } from '../../../src/main/account/store.ts';
import { problemsOf, scratchFolder } from '../../support/scratch-folder.ts';
import { ANN } from './settings-support.ts';

const SYNC = `state/${ANN}/sync.json`;

function openOldFolder() {
  const folder = scratchFolder();
  fs.cpSync(path.join(import.meta.dirname, 'release-0.1.0'), folder.root, { recursive: true });
  const storage = folder.open();
  return { folder, storage, account: storage.accounts.get()[0] };
}

test('the settings and the account open whole', () => {
  const { folder, storage, account } = openOldFolder();
  const { version: _, ...settings } = folder.json('settings.json');
  expect(storage.settings.get()).toMatchObject(settings);
  expect(account).toEqual({ handle: ANN, ...folder.json('accounts.json').accounts[ANN] });
  expect(problemsOf(storage)).toEqual([]);
});

test('a draft and a post whose answer was lost open whole', () => {
  const { folder, storage, account } = openOldFolder();
  const { entries, defaults } = new DraftStore({ account, storage, report() {} });
  expect({ entries, defaults }).toEqual(folder.json(`state/${ANN}/drafts.json`).data);
  expect(problemsOf(storage)).toEqual([]);
});

test('what was read, announced and decided survives the next save', async () => {
  const { folder, storage, account } = openOldFolder();
  const { outbox: oldOutbox, ...positions } = folder.json(SYNC).data;
  const viewer = () => ({ selfId: account.personId, rules: storage.settings.get().accounts[ANN], now: 0 });
  const store = new Store(storage, account, viewer, () => {});
  store.write.clearDots();
  await store.close();

  const { outbox, ...saved } = folder.json(SYNC).data;
  expect(saved).toMatchObject(positions);
  const old = oldOutbox.map(({ decision }) => decision);
  expect(outbox.map(({ decision }) => decision)).toMatchObject([
    old[0],
    { action: 'favourite', targetId: old[1].postId },
    { action: 'unbookmark', targetId: old[2].postId },
    { action: 'reject', targetId: old[3].personId, throughId: '998' },
    { action: 'follow', targetId: old[4].personId, throughId: '998' },
    { action: 'mute', targetId: old[5].personId, throughId: '998' },
    { action: 'block', targetId: old[6].personId, throughId: '998' },
    old[7],
    old[8],
  ]);
  expect(problemsOf(storage)).toEqual([]);
});
