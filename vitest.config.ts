import { defineConfig } from 'vitest/config';

const SECOND_MS = 1000;

/** A suite is a folder of test/. Suites with a higher `order` start when the lower ones have ended. */
function suite(name: string, timeoutSeconds: number, order: number, options = {}) {
  return {
    oxc: { jsx: { runtime: 'automatic' as const, importSource: 'preact' } },
    test: {
      name,
      include: [`test/${name}/**/*.test.{ts,tsx}`],
      testTimeout: timeoutSeconds * SECOND_MS,
      hookTimeout: timeoutSeconds * SECOND_MS,
      expect: { poll: { timeout: (timeoutSeconds / 4) * SECOND_MS, interval: 100 } },
      sequence: { groupOrder: order },
      maxWorkers: 2,
      // The programs that tests start would otherwise speak the developer's language.
      env: { LC_ALL: 'C.UTF-8' },
      ...options,
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      suite('unit', 30, 0),
      suite('standin', 60, 0),
      suite('simulation', 300, 0),
      suite('integration', 60, 0),
      suite('journeys', 60, 0),
      suite('desktop', 120, 1),
      suite('install', 300, 1),
    ],
  },
});
