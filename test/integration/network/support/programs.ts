import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { waitFor } from '../../../support/desktop/processes.ts';

/** For `skipIf`. It says what is skipped, and in CI nothing may be. */
export function lacks(...programs: string[]): boolean {
  const missing = programs.filter((name) => spawnSync(name, ['-h']).error);
  if (missing.length === 0) return false;
  const message = `These network tests need ${missing.join(' and ')}.`;
  if (process.env.CI) throw new Error(message);
  console.warn(`${message} They are skipped.`);
  return true;
}

export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'tootbell-network-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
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
  const config = path.join(scratchFolder(), 'tinyproxy.conf');
  return startProxy('tinyproxy', (port) => {
    writeFileSync(config, [`Port ${port}`, 'Listen 127.0.0.1', ...directives, ''].join('\n'));
    return ['-d', '-c', config];
  });
}

export const startMicrosocks = (...args: string[]) =>
  startProxy('microsocks', (port) => ['-i', '127.0.0.1', '-p', String(port), ...args]);

/** A new authority, and a certificate from it. */
export function makeCertificate(names = 'DNS:localhost,IP:127.0.0.1') {
  const folder = scratchFolder();
  const file = (name: string) => path.join(folder, name);
  function issue(name: string, ...args: string[]) {
    const key = [
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:P-256',
      '-nodes',
      '-keyout',
      file(`${name}.key`),
    ];
    const { status, stderr } = spawnSync('openssl', [
      'req',
      '-x509',
      ...key,
      '-out',
      file(`${name}.pem`),
      '-subj',
      `/CN=Test ${name}`,
      ...args,
    ]);
    if (status !== 0) throw new Error(String(stderr));
  }
  issue('ca');
  issue(
    'server',
    '-CA',
    file('ca.pem'),
    '-CAkey',
    file('ca.key'),
    '-addext',
    `subjectAltName=${names}`,
    '-addext',
    'basicConstraints=CA:FALSE',
  );
  return { caFile: file('ca.pem'), certFile: file('server.pem'), keyFile: file('server.key') };
}
