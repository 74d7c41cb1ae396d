// Prints the path of an Electron executable, fetching one first if need be.
// Usage: node scripts/electron.mjs [--test-runtime]
import { parseArgs } from 'node:util';
import { TEST_RUNTIME_NOTICE, findElectron } from './lib/find-electron.mjs';
import { prepareTestRuntime } from './lib/test-runtime.mjs';

try {
  const { values } = parseArgs({ options: { 'test-runtime': { type: 'boolean' } } });
  if (values['test-runtime']) await prepareTestRuntime();
  const { executable, isTestRuntime } = await findElectron();
  if (isTestRuntime) console.error(TEST_RUNTIME_NOTICE);
  console.log(executable);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
