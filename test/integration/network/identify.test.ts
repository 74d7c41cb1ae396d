import { expect, test } from 'vitest';
import { identify } from '../../../src/main/mastodon/oauth/identify.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { useStandin } from '../../support/standin.ts';
import { realTransport } from './support/harness.ts';

test('a 429 says how long to wait, by the server’s clock', async () => {
  const { url, token, faults } = await useStandin({ clock: new FakeClock() });
  faults.rateLimit(120_000);
  const error = await identify({ transport: realTransport().transport, server: url, token }).catch(
    (cause) => cause,
  );
  expect(error.failure).toBe('rate-limited');
  expect(error.retryInMs / 10_000).toBeCloseTo(12, 0);
});
