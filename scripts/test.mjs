// Runs every suite, and ends with one line of totals. Arguments go to vitest.
import fs from 'node:fs';
import path from 'node:path';
import { parseCLI, startVitest } from 'vitest/node';
import { ensureDesktopPackages } from './lib/desktop-packages.mjs';
import { TEST_RUNTIME_NOTICE, findElectron } from './lib/find-electron.mjs';
import { projectRoot } from './lib/project.mjs';

const NEED_A_DESKTOP = ['desktop', 'install'];

/** @returns {Promise<string | undefined>} Why there can be no desktop. */
async function prepareDesktop() {
  const obstacle = ensureDesktopPackages();
  if (obstacle) return obstacle;
  try {
    if ((await findElectron()).isTestRuntime) console.error(TEST_RUNTIME_NOTICE);
    return undefined;
  } catch (error) {
    return String(error);
  }
}

/** A failed import, hook or stray rejection counts as a failure too. @param {import('vitest/node').Vitest} vitest */
function count(vitest) {
  const totals = { passed: 0, failed: vitest.state.getUnhandledErrors().length, skipped: 0 };
  for (const file of vitest.state.getTestModules()) {
    const states = [...file.children.allTests()].map((test) => test.result().state);
    for (const state of states) totals[state === 'pending' ? 'failed' : state] += 1;
    if (file.state() === 'failed' && !states.includes('failed')) totals.failed += 1;
  }
  return totals;
}

const obstacle = await prepareDesktop();
const { filter, options } = parseCLI(['vitest', 'run', ...process.argv.slice(2)]);
// A suite is a folder of test/ and a project of vitest's, which an `exclude` given here would not reach.
const withoutDesktop = obstacle && {
  project:
    options.project ??
    fs.readdirSync(path.join(projectRoot, 'test')).filter((name) => !NEED_A_DESKTOP.includes(name)),
  passWithNoTests: true,
};
const vitest = await startVitest('test', filter, {
  ...options,
  ...withoutDesktop,
  root: projectRoot,
  watch: false,
});
const totals = count(vitest);

if (obstacle) {
  console.log(`Skipped the ${NEED_A_DESKTOP.join(' and ')} suites. ${obstacle}`);
  const isFailure = process.env.CI && process.platform === 'linux';
  if (isFailure) console.log('In CI that is a failure.');
  totals[isFailure ? 'failed' : 'skipped'] += NEED_A_DESKTOP.length;
}
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
if (totals.failed > 0) process.exitCode = 1;
await vitest.exit();
