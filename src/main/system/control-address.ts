import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { folderId } from '../storage/data-folder.ts';

/** A socket's path may have 103 bytes on macOS and 107 on Linux. */
const MAX_SOCKET_PATH_BYTES = 103;
const PIPE_PREFIX = '\\\\.\\pipe\\tootbell-';

const pipeNameFile = (folder: string) => path.join(folder, 'control.pipe');

/** Where the app is to listen, in a place that is this user's alone. */
export function prepareAddress(folder: string, platform = process.platform): string {
  if (platform === 'win32') {
    // Pipes share one namespace, so the name is unguessable, and noted where only this user can read it.
    const id = randomBytes(16).toString('hex');
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(pipeNameFile(folder), id, { mode: 0o600 });
    return PIPE_PREFIX + id;
  }
  const socket = socketPath(folder);
  fs.mkdirSync(path.dirname(socket), { recursive: true, mode: 0o700 });
  if (!isOurs(path.dirname(socket))) throw new Error(`${path.dirname(socket)} belongs to someone else`);
  fs.chmodSync(path.dirname(socket), 0o700);
  // The caller holds the single-instance lock, so a socket that is here was left by a crash.
  fs.rmSync(socket, { force: true });
  return socket;
}

/** `undefined` when no app of this user can be listening. */
export function findAddress(folder: string, platform = process.platform): string | undefined {
  try {
    if (platform === 'win32') return PIPE_PREFIX + fs.readFileSync(pipeNameFile(folder), 'utf8');
    const socket = socketPath(folder);
    return isOurs(path.dirname(socket)) ? socket : undefined;
  } catch {
    return undefined;
  }
}

/** It depends on no variable but the data folder's, as a status bar or cron may have none of the session's. */
function socketPath(folder: string): string {
  const socket = path.join(folder, 'run', 'control.sock');
  if (Buffer.byteLength(socket) <= MAX_SOCKET_PATH_BYTES) return socket;
  return `/tmp/tootbell-${process.getuid?.()}-${folderId(folder)}/control.sock`;
}

function isOurs(folder: string): boolean {
  const stats = fs.lstatSync(folder);
  return stats.isDirectory() && stats.uid === process.getuid?.();
}
