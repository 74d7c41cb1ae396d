/** A tray app that a proxy keeps offline looks like a quiet day, so a banner says so: once, until it is over. */
import { t } from '../../../shared/messages/index.ts';
import { MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import type { Clock } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Storage } from '../../storage/storage-api.ts';
import type { Engine } from '../../engine/engine-api.ts';

/** Long enough for an editor that saves in the middle of a line. */
const FAULT_PATIENCE_MS = 5 * SECOND_MS;
/** At login the proxy may start after us, and Tor takes a while to be ready. */
const DOWN_PATIENCE_MS = 2 * MINUTE_MS;
const RETRY_MS = 30 * SECOND_MS;

interface ProxyWarningOptions {
  engine: Pick<Engine, 'status' | 'listen'>;
  storage: Pick<Storage, 'problems' | 'listenToProblems'>;
  clock: Clock;
  /** Rejects when there is nothing to show a banner. */
  show(words: { title: string; body: string }): Promise<void>;
  withdraw(): void;
}

export function warnOfProxyTrouble(options: ProxyWarningOptions): void {
  const { engine, storage, clock } = options;
  const timer = new Timer(clock);
  const fault = () => storage.problems().find(({ blocksNetwork }) => blocksNetwork);
  let trouble: 'fault' | 'down' | undefined;
  let isTold = false;

  async function tell(): Promise<void> {
    if (engine.status().quiet) return timer.set(RETRY_MS, () => void tell());
    isTold = true;
    try {
      await options.show({ title: t('proxy.banner.title'), body: fault()?.message ?? t('proxy.down') });
    } catch {
      isTold = false;
      if (trouble) timer.set(RETRY_MS, () => void tell());
    }
  }

  function follow(): void {
    const { accounts } = engine.status();
    // Between two tries an account is connecting, which is not the end of its trouble.
    const isDown = accounts.some(
      ({ obstacle, state }) => obstacle === 'proxy' || (trouble === 'down' && state === 'connecting'),
    );
    const now = fault() ? 'fault' : isDown ? 'down' : undefined;
    if (now === trouble) return;
    if (isTold) options.withdraw();
    isTold = false;
    trouble = now;
    if (now) timer.set(now === 'fault' ? FAULT_PATIENCE_MS : DOWN_PATIENCE_MS, () => void tell());
    else timer.clear();
  }

  engine.listen(follow);
  storage.listenToProblems(follow);
  follow();
}
