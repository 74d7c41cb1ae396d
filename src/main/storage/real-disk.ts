import fs from 'node:fs';
import path from 'node:path';
import { SECOND_MS } from '../../shared/time.ts';
import { errorCode } from '../runtime/errors.ts';
import { longPath } from '../runtime/long-path.ts';
import type { Cancel, Disk } from '../runtime/ports.ts';
import { removeAbandonedDrafts, writeAtomically } from './atomic-write.ts';
import { withFileLock } from './file-lock.ts';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
const POLL_INTERVAL_MS = 2 * SECOND_MS;

export function createDisk(folder: string): Disk {
  const locate = (name: string) => path.join(folder, name);
  const tidied = new Set<string>();

  return {
    locate,
    read: (name) => readIfPresent(locate(name)),
    async write(name, text) {
      await writeAtomically(locate(name), text);
      if (tidied.has(name)) return;
      tidied.add(name);
      await removeAbandonedDrafts(locate(name)).catch(() => {});
    },
    rename: (from, to) => fs.renameSync(locate(from), locate(to)),
    remove: (name) => fs.promises.rm(locate(name), { force: true, recursive: true }),
    watch: (name, onChange) => watchFile(locate(name), onChange),
    exclusively: (name, work) => withFileLock(locate(name), work),
  };
}

function readIfPresent(file: string): Uint8Array | undefined {
  try {
    if (fs.statSync(file).size > MAX_FILE_BYTES)
      throw Object.assign(new Error('too large'), { code: 'EFBIG' });
    return fs.readFileSync(file);
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    // A link whose target is away, as on a disk that is not mounted yet, is not an absent file.
    if (errorCode(error) === 'ENOENT' && !fs.lstatSync(file, { throwIfNoEntry: false })) return undefined;
    throw error;
  }
}

/** Watches the folder, because a file that is replaced takes its own watcher with it. */
function watchFile(file: string, onChange: () => void): Cancel {
  const watchers: fs.FSWatcher[] = [];
  const poll = () => fs.watchFile(file, { persistent: false, interval: POLL_INTERVAL_MS }, onChange);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    for (const watched of isLink ? [file, fs.realpathSync(file)] : [file]) {
      // On Windows, a change in a folder that is watched by its short name aborts Node.
      const watcher = fs.watch(longPath(path.dirname(watched)), { persistent: false }, (_event, changed) => {
        if (changed === null || changed === path.basename(watched)) onChange();
      });
      watchers.push(watcher.on('error', poll));
    }
  } catch {
    // The system has run out of watchers, or there is no folder yet.
    poll();
  }
  return () => {
    for (const watcher of watchers) watcher.close();
    fs.unwatchFile(file, onChange);
  };
}
