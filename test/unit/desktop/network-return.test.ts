import { expect, test, vi } from 'vitest';
import { watchNetworkReturn } from '../../../src/main/desktop/network-return.ts';
import { Signal } from '../../../src/main/runtime/signal.ts';
import { FakeClock } from '../../support/fake-clock.ts';

test('a new address wakes an offline engine once, and a live one is not watched', async () => {
  const clock = new FakeClock();
  const changed = new Signal();
  const account: any = { state: 'offline' };
  const engine = {
    status: () => ({ accounts: [account], quiet: undefined }),
    listen: changed.listen,
    wake: vi.fn(),
  };
  const addresses = vi.fn(() => ['127.0.0.1', '192.0.2.7']);
  watchNetworkReturn(engine, clock, addresses);
  changed.emit();

  addresses.mockReturnValue(['127.0.0.1']);
  await clock.advance(10_000);
  expect(engine.wake).not.toHaveBeenCalled();
  addresses.mockReturnValue(['127.0.0.1', '192.0.2.7']);
  await clock.advance(10_000);
  expect(engine.wake).toHaveBeenCalledOnce();

  account.state = 'live';
  changed.emit();
  addresses.mockClear();
  await clock.advance(60_000);
  expect(addresses).not.toHaveBeenCalled();
});
