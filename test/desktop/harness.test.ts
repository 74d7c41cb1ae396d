import { expect, onTestFinished, test } from 'vitest';
import { startDesktop } from '../support/desktop/index.ts';

test('a test gets its answer from a main process that is busy collecting garbage', async () => {
  const desktop = await startDesktop();
  onTestFinished(() => desktop.close());
  const app = await desktop.launch({ switches: ['--js-flags=--expose-gc'] });
  await app.inMain(() => {
    setInterval(() => {
      const end = Date.now() + 15;
      while (Date.now() < end);
      globalThis.gc!();
    }, 5);
  });
  for (let number = 0; number < 20; number++) {
    expect(await app.inMain((_electron, given) => given * 2, number)).toBe(number * 2);
  }
});
