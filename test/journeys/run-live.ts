/** `npm run test:live`: the journeys, on a real server. */
import { startVitest } from 'vitest/node';
import { projectRoot } from '../../scripts/lib/project.mjs';
import { MINUTE_MS } from '../../src/shared/time.ts';
import { readSetup, SetupError, USAGE, USERS_PER_JOURNEY } from './support/live-setup.ts';

/** More would only make a small server slower. */
const MOST_AT_ONCE = 6;

const setup = await readSetup(process.argv.slice(2)).catch((error) => {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exit(2);
});
if (!setup) {
  console.log(USAGE);
  process.exit(0);
}

console.log(`${setup.software} ${setup.version} at ${setup.origin}, with ${setup.users.length} users`);
const vitest = await startVitest('test', [], {
  root: projectRoot,
  config: false,
  watch: false,
  include: ['test/journeys/journeys.test.ts'],
  provide: { liveSetup: setup },
  testNamePattern: setup.only,
  // It prints each skipped journey with its reason.
  reporters: ['verbose'],
  maxConcurrency: Math.min(MOST_AT_ONCE, Math.floor(setup.users.length / USERS_PER_JOURNEY)),
  testTimeout: 15 * MINUTE_MS,
  hookTimeout: 5 * MINUTE_MS,
});
await vitest.exit();
