import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/shells/*.test.ts'],
    testTimeout: 600_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    // X servers that start at the same moment can take the same display number.
    maxWorkers: 1,
    reporters: ['verbose'],
  },
});
