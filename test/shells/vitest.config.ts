import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/shells/*.test.ts'],
    testTimeout: 600_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    globalSetup: 'test/shells/support/build.ts',
    maxWorkers: 2,
    // The shells keep their own time. A second try has a new desktop, and the report names it.
    retry: process.env.CI ? 1 : 0,
    reporters: ['verbose'],
  },
});
