import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND_MS } from '../../shared/time.ts';
import { errorCode } from '../runtime/errors.ts';

/** A lock is held for one small write, so one this old belongs to a process that died. */
const ABANDONED_AFTER_MS = 5 * SECOND_MS;
const POLL_MS = 15;

/** The lock is a folder, as making one is atomic on every file system. */
export async function withFileLock(file: string, work: () => Promise<void>): Promise<void> {
  const lock = `${file}.lock`;
  await fs.mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
  while (!(await tryToTake(lock))) {
    const held = await fs.stat(lock).catch(() => undefined);
    if (held && Math.abs(Date.now() - held.mtimeMs) > ABANDONED_AFTER_MS) await release(lock);
    else await sleep(POLL_MS);
  }
  try {
    await work();
  } finally {
    await release(lock);
  }
}

const release = (lock: string) => fs.rm(lock, { recursive: true, force: true });

async function tryToTake(lock: string): Promise<boolean> {
  try {
    await fs.mkdir(lock, { mode: 0o700 });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}
