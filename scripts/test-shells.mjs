// Runs test/shells inside a Debian 13 with real desktop shells. Arguments go to vitest.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findElectron } from './lib/find-electron.mjs';
import { projectRoot } from './lib/project.mjs';
import { prepareShellsSystem } from './lib/shells-system.mjs';

async function main() {
  if (process.getuid?.() !== 0 || !fs.existsSync('/etc/debian_version')) {
    throw new Error('These tests install a second system in a folder, which needs root on Debian.');
  }
  const electronFolder = path.dirname((await findElectron()).executable);
  const shared = [projectRoot, fs.realpathSync(path.join(projectRoot, 'node_modules')), electronFolder];
  const node = '/usr/local/bin/node';
  const sandbox = [
    ['--bind', prepareShellsSystem(), '/'],
    ['--dev', '/dev', '--proc', '/proc', '--tmpfs', '/run', '--perms', '1777', '--tmpfs', '/tmp'],
    // GNOME Shell gives up on XWayland if it cannot read its own control group.
    ['--ro-bind', '/sys', '/sys'],
    ...shared.map((folder) => ['--bind', folder, folder]),
    ['--ro-bind', process.execPath, node],
    // No network but loopback, and no process that outlives the run.
    ['--unshare-net', '--unshare-pid', '--unshare-ipc', '--die-with-parent'],
    ['--clearenv', '--setenv', 'HOME', '/tmp', '--setenv', 'CI', process.env.CI ?? ''],
    ['--setenv', 'PATH', '/usr/local/bin:/usr/bin'],
    ['--setenv', 'ELECTRON_OVERRIDE_DIST_PATH', electronFolder],
    ['--chdir', projectRoot],
  ].flat();
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/shells/vitest.config.ts'];
  return spawnSync('bwrap', [...sandbox, node, ...vitest, ...process.argv.slice(2)], { stdio: 'inherit' })
    .status;
}

try {
  process.exitCode = (await main()) ?? 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
