import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createDisk } from '../../src/main/storage/real-disk.ts';
import { openStorage } from '../../src/main/storage/storage.ts';
import { systemClock } from '../../src/main/runtime/system.ts';

const log = { info() {}, warn() {}, error() {} };

/** A real data folder that lasts for one test. */
export function scratchFolder(files = {}) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-storage-'));
  const opened = [];
  onTestFinished(async () => {
    for (const storage of opened) await storage.close();
    fs.rmSync(root, { recursive: true, force: true });
  });
  const folder = {
    root,
    path: (name) => path.join(root, name),
    list: (name = '.') => fs.readdirSync(folder.path(name)).sort(),
    text: (name) => fs.readFileSync(folder.path(name), 'utf8'),
    json: (name) => JSON.parse(folder.text(name)),
    mode: (name) => fs.statSync(folder.path(name)).mode & 0o777,
    write(name, content) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      fs.mkdirSync(path.dirname(folder.path(name)), { recursive: true });
      fs.writeFileSync(folder.path(name), isRaw ? content : JSON.stringify(content));
    },
    open(options = {}) {
      const disk = createDisk(root);
      const storage = openStorage({ disk, clock: systemClock, log, stateFolder: 'state', ...options });
      opened.push(storage);
      return storage;
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

export const problemsOf = (storage) => storage.problems().map(({ message }) => message);
