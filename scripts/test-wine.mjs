// Runs the suites that need no desktop on Windows' Node, under wine 9 or later.
// Usage: node scripts/test-wine.mjs NODE.EXE [arguments for vitest]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { projectRoot, readJson } from './lib/project.mjs';

/** The tools that vitest and the build need, whose binaries npm installs for this system only. */
const TOOLS = /^node_modules\/(@esbuild\/|@rolldown\/binding-|lightningcss-)win32-x64/;

const [nodeExe, ...args] = process.argv.slice(2);
if (!nodeExe?.endsWith('.exe') || !fs.existsSync(nodeExe)) {
  console.error('Name the node.exe to test on. docs/platforms.md says where to get one.');
  process.exit(2);
}

const folder = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'tootbell/wine');
const env = {
  ...process.env,
  WINEPREFIX: path.join(folder, 'prefix'),
  WINEDEBUG: '-all',
  // Without these two wine offers to download Mono and Gecko.
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  NODE_PATH: `Z:${folder}/node_modules`,
};

fs.mkdirSync(folder, { recursive: true });
const tools = Object.entries(readJson('package-lock.json').packages).flatMap(([name, { version }]) =>
  TOOLS.test(name) ? `${name.replace('node_modules/', '')}@${version}` : [],
);
const flags = '--force --ignore-scripts --no-audit --no-fund --loglevel=error'.split(' ');
execFileSync('npm', ['install', '--prefix', folder, ...flags, ...tools], { stdio: ['ignore', 2, 2] });
execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });

// Under wine, Node cannot write to a pipe of Linux's. It can to a file.
const logFile = path.join(folder, 'output.log');
const log = fs.openSync(logFile, 'w');
const tests = spawn('wine', [path.resolve(nodeExe), 'scripts/test.mjs', ...args], {
  cwd: projectRoot,
  env,
  stdio: ['ignore', log, log],
});
spawn('tail', ['--lines=+1', '--follow', `--pid=${tests.pid}`, logFile], { stdio: 'inherit' });
const [code] = await once(tests, 'exit');
process.exitCode = code ?? 1;
