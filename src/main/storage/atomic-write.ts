/**
 * Our own, because `atomically` takes over the process's signals, which cuts a clean quit short,
 * and takes the partial write of a full disk for a whole one.
 */
import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE_MS } from '../../shared/time.ts';
import { errorCode } from '../runtime/errors.ts';

/** On Windows a virus scanner or an indexer holds new files for a moment. */
const RENAME_RETRIES_MS = process.platform === 'win32' ? [20, 100, 400, 1000] : [];

export async function writeAtomically(file: string, text: string): Promise<void> {
  // A file that links into someone's dotfiles stays a link.
  const target = await fs.realpath(file).catch(() => file);
  const draft = `${target}.${process.pid}.tmp`;
  await fs.mkdir(path.dirname(target), { recursive: true, mode: 0o700 });
  try {
    await fs.writeFile(draft, text, { mode: 0o600, flush: true });
    await renameWithRetries(draft, target);
  } catch (error) {
    await fs.rm(draft, { force: true }).catch(() => {});
    throw error;
  }
  await syncFolder(path.dirname(target));
}

/** Removes what a killed process left half written beside `file`. */
export async function removeAbandonedDrafts(file: string): Promise<void> {
  const folder = path.dirname(file);
  for (const name of await fs.readdir(folder)) {
    if (!name.startsWith(`${path.basename(file)}.`) || !/\.\d+\.tmp$/.test(name)) continue;
    const draft = path.join(folder, name);
    if (Date.now() - (await fs.stat(draft)).mtimeMs > MINUTE_MS) await fs.rm(draft);
  }
}

async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const delayMs of RENAME_RETRIES_MS) {
    try {
      return await fs.rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(errorCode(error) ?? '')) throw error;
      await sleep(delayMs);
    }
  }
  await fs.rename(from, to);
}

/** Makes the rename survive a loss of power, on the systems that can open a folder. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await fs.open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}
