import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { projectRoot } from '../../scripts/lib/project.mjs';

/** With no program to be found, packages are missing and cannot be installed. */
const runWithoutDesktop = (env = {}) =>
  spawnSync(process.execPath, ['scripts/test.mjs', 'test/desktop/launching', 'test/install/configuration'], {
    cwd: projectRoot,
    env: { PATH: '/nonexistent', ...env },
    encoding: 'utf8',
  });

test.runIf(process.platform === 'linux').each([
  ['skipped', {}, 0, '0 passed, 0 failed, 2 skipped'],
  ['a failure in CI', { CI: 'true' }, 1, '0 passed, 2 failed, 0 skipped'],
])('suites that lack their desktop are %s, with the line that installs it', (_name, env, status, totals) => {
  const result = runWithoutDesktop(env);
  expect(result.stdout).toContain('sudo apt-get');
  expect([result.status, result.stdout.trim().split('\n').at(-1)]).toEqual([status, totals]);
});
