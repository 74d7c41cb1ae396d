// Starts an installed Tootbell once, on a stand-in server and a throwaway data folder. It needs a desktop.
// Usage: node scripts/run-ts.mjs scripts/try-installed.ts COMMAND
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from '../demo/server.ts';
import { readJson } from './lib/project.mjs';

const TIME_LIMIT_MS = 3 * 60_000;
const POLL_MS = 500;

const [command = 'tootbell'] = process.argv.slice(2);
const server = await startServer();
const home = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-try-'));
const env = { ...process.env, TOOTBELL_HOME: home, TOOTBELL_TOKEN: server.token };
const ending = new AbortController();
const signal = AbortSignal.any([ending.signal, AbortSignal.timeout(TIME_LIMIT_MS)]);

async function tootbell(args: string[], input = '') {
  // Only a shell runs a .cmd file.
  const child = command.endsWith('.cmd')
    ? spawn([`"${command}"`, ...args].join(' '), { env, signal, shell: true })
    : spawn(command, args, { env, signal });
  child.stderr.pipe(process.stderr, { end: false });
  child.stdin.on('error', () => {}).end(input);
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  return { code, output: output.trim() };
}

async function untilStatus(what: string, holds: (status: { state: string; unread: number }) => boolean) {
  for (;;) {
    const { code, output } = await tootbell(['status', '--json']);
    if (code === 0 && holds(JSON.parse(output))) return console.log(`The app ${what}.`);
    await sleep(POLL_MS, undefined, { signal });
  }
}

async function useApp() {
  await untilStatus('is live', ({ state }) => state === 'live');
  server.script.mention('bo', 'Is it installed?');
  await untilStatus('counts a mention', ({ unread }) => unread === 1);
  assert.equal((await tootbell(['toggle'])).code, 0);
  assert.equal((await tootbell(['quit'])).code, 0);
}

try {
  assert.deepEqual(await tootbell(['--version']), { code: 0, output: readJson('package.json').version });
  // A wrong token keeps the keychain out of it. Without standard input the code would be 2.
  assert.equal((await tootbell(['login', server.url, '--token-stdin'], 'wrong')).code, 1);
  const app = tootbell(['--server', server.url, '--hidden']).then(({ code }) => assert.equal(code, 0));
  await Promise.all([app, useApp()]);
  console.log('The app has quit.');
} finally {
  ending.abort();
  await server.close();
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
}
