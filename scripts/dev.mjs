// Runs the demo, and again whenever a source file changes.
// On Linux, Node 20's own --watch-path loses sight of a file that an editor saves by renaming.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectRoot } from './lib/project.mjs';

const SOURCES = ['src', 'demo', 'assets', 'languages'].map((name) => path.join(projectRoot, name));
/** A save can touch several files. */
const SETTLE_MS = 200;
const EDITOR_FILE = /^[.#]|~$|^\d+$/;

/** @param {string} folder @returns {string[]} */
const foldersFrom = (folder) => [
  folder,
  ...fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? foldersFrom(path.join(folder, entry.name)) : [])),
];

async function nextChange() {
  const watchers = SOURCES.flatMap(foldersFrom).map((folder) => fs.watch(folder));
  await new Promise((resolve) => {
    for (const watcher of watchers)
      watcher.on('change', (_, name) => EDITOR_FILE.test(String(name)) || resolve(name));
  });
  for (const watcher of watchers) watcher.close();
  await sleep(SETTLE_MS);
}

const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
for (;;) {
  const demo = spawn(process.execPath, [path.join(import.meta.dirname, 'start.mjs'), 'demo'], {
    stdio: 'inherit',
  });
  const ended = once(demo, 'exit');
  const signal = await Promise.race([stopped, nextChange()]);
  demo.kill();
  await ended;
  if (signal) process.exit();
  console.error('Restarting…');
}
