import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import net from 'node:net';
import { onTestFinished } from 'vitest';
import { waitFor } from '../../../support/desktop/processes.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

/** For `skipIf`. It says what is skipped, and in CI on Linux nothing may be. */
export function lacks(...programs: string[]): boolean {
  const missing = programs.filter((name) => spawnSync(name, ['-h']).error);
  if (missing.length === 0) return false;
  const message = `These network tests need ${missing.join(' and ')}.`;
  if (process.env.CI && process.platform === 'linux') throw new Error(message);
  console.warn(`${message} They are skipped.`);
  return true;
}

/** A port that was ours a moment ago, and on which nothing listens. */
export async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const accepts = (port: number) =>
  new Promise((resolve) => {
    const socket = net.connect(port, '127.0.0.1', () => resolve(socket.destroy()));
    socket.on('error', () => resolve(false));
  });

async function startProxy(command: string, argsFor: (port: number) => string[]) {
  const port = await freePort();
  const child = spawn(command, argsFor(port), { stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
  await waitFor(command, () => accepts(port));
  return { address: `127.0.0.1:${port}` };
}

export function startTinyproxy(...directives: string[]) {
  const config = scratchFolder().path('tinyproxy.conf');
  return startProxy('tinyproxy', (port) => {
    writeFileSync(config, [`Port ${port}`, 'Listen 127.0.0.1', ...directives, ''].join('\n'));
    return ['-d', '-c', config];
  });
}

export const startMicrosocks = (...args: string[]) =>
  startProxy('microsocks', (port) => ['-i', '127.0.0.1', '-p', String(port), ...args]);
