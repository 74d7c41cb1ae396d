/** The built command line as a child process, with no desktop, and on Linux no keychain. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { bundle } from '../../scripts/lib/bundle.mjs';
import { projectRoot } from '../../scripts/lib/project.mjs';

const isWindows = process.platform === 'win32';
/** Windows can only kill another process, so there a message raises the event that Ctrl+C would. */
const SIGNALS_BY_MESSAGE = `data:text/javascript,${encodeURIComponent(
  "process.on('message', (signal) => process.emit(signal) || process.exit(1)); process.channel.unref()",
)}`;

export const jsonLines = (output: string) =>
  output
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** Call it at the top of a test file. The result, called in a test, gives a command line with an empty home. */
export function useCli() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-cli-'));
  beforeAll(async () => {
    await bundle({ outDir: path.join(root, 'dist'), parts: ['cli'] });
    for (const name of ['package.json', 'bin']) {
      fs.cpSync(path.join(projectRoot, name), path.join(root, name), { recursive: true });
    }
  });
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

  return () => {
    const home = fs.mkdtempSync(path.join(root, 'home-'));
    const dataDir = path.join(home, 'data');
    const baseEnv = {
      PATH: process.env.PATH,
      // macOS finds the keychain through it.
      HOME: process.platform === 'darwin' ? process.env.HOME : home,
      TOOTBELL_HOME: dataDir,
      // For keytar, which is not bundled.
      NODE_PATH: path.join(projectRoot, 'node_modules'),
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${home}/no-bus`,
    };

    /** `input` is text or an open file. `wrap` turns the command into another that runs it. */
    function start(args: string[], { env = {}, input = '', wrap = (command: string[]) => command } = {}) {
      const [program, ...rest] = wrap([
        process.execPath,
        ...(isWindows ? ['--import', SIGNALS_BY_MESSAGE] : []),
        path.join(root, 'bin/tootbell.js'),
        ...args,
      ]);
      const stdio = [
        typeof input === 'number' ? input : 'pipe',
        'pipe',
        'pipe',
        ...(isWindows ? ['ipc'] : []),
      ];
      const child = spawn(program, rest, { env: { ...baseEnv, ...env }, stdio });
      const output = { stdout: '', stderr: '' };
      child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
      child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
      child.stdin?.on('error', () => {}).end(input);
      const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
      function stop(signal: NodeJS.Signals = 'SIGTERM') {
        if (isWindows && signal !== 'SIGKILL') child.send(signal, () => {});
        else child.kill(signal);
        return ended;
      }
      onTestFinished(async () => {
        await stop('SIGKILL');
      });
      return { child, output, ended, stop };
    }

    return { dataDir, start, run: (args: string[], options = {}) => start(args, options).ended };
  };
}
