import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createCore } from '../../../src/main/core.ts';
import { findAddress, prepareAddress } from '../../../src/main/system/control-address.ts';
import { askApp } from '../../../src/main/system/control-client.ts';
import { startControlServer } from '../../../src/main/system/control-server.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

async function serve(folder) {
  vi.stubEnv('TOOTBELL_HOME', folder);
  const core = createCore({ role: 'app' });
  const control = await startControlServer({ core, toggle() {}, open() {}, quit() {} });
  onTestFinished(async () => {
    control.close();
    await core.stop();
    vi.unstubAllEnvs();
  });
  return findAddress(folder);
}

const modeOf = (file) => fs.statSync(file).mode & 0o777;

describe.skipIf(process.platform === 'win32')('the socket', () => {
  test.each([
    ['a short', 'data'],
    ['an overlong', 'long'.repeat(40)],
  ])('of %s data folder is for this user alone', async (_, name) => {
    const folder = scratchFolder().path(name);
    const socket = await serve(folder);
    onTestFinished(() => fs.rmSync(path.dirname(socket), { recursive: true }));
    expect([modeOf(socket), modeOf(path.dirname(socket))]).toEqual([0o600, 0o700]);
    expect(await askApp(folder, { command: 'status' })).toMatchObject({ unread: 0, accounts: [] });
  });

  test('that a crash left reads as not running, and is replaced', async () => {
    const { root } = scratchFolder({ 'run/control.sock': '' });
    expect(await askApp(root, { command: 'status' })).toBeUndefined();
    await serve(root);
    expect(await askApp(root, { command: 'status' })).toBeDefined();
  });

  test('is not looked for behind a link', () => {
    const folder = scratchFolder({ 'elsewhere/control.sock': '' });
    fs.symlinkSync(folder.path('elsewhere'), folder.path('run'));
    expect(findAddress(folder.root)).toBeUndefined();
    expect(() => prepareAddress(folder.root)).toThrow('belongs to someone else');
  });
});

test('nonsense and an endless line cost only their own connection', async () => {
  const { root } = scratchFolder();
  const address = await serve(root);
  await expect(askApp(root, JSON.parse('{"command":"dance"}'))).rejects.toThrow('another version');
  const socket = net.connect(address).on('error', () => {});
  socket.resume().write('x'.repeat(1_000_000));
  await once(socket, 'close').catch(() => {});
  expect(await askApp(root, { command: 'status' })).toBeDefined();
});

test('on Windows each run has a new pipe name, which a command finds', () => {
  const { root } = scratchFolder();
  const [first, second] = [prepareAddress(root, 'win32'), prepareAddress(root, 'win32')];
  expect(second).toMatch(/^\\\\\.\\pipe\\tootbell-[\da-f]{32}$/);
  expect(second).not.toBe(first);
  expect(findAddress(root, 'win32')).toBe(second);
});
