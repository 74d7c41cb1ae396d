/** From logind's word of waking to the first banner, over a slow line on which every connection has died. */
import { setTimeout as sleep } from 'node:timers/promises';
import { waitFor } from '../../test/support/desktop/index.ts';
import { now } from '../clock.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import { startSlowLine } from '../rig/slow-line.ts';
import { repeat } from '../statistics.ts';

const ROUND_TRIP_MS = 100;
/** Wakes that come sooner after one another count as one. */
const ASLEEP_MS = 4000;

export async function wake(rig: Rig, runs: number): Promise<Figure[]> {
  const { power } = rig.desktop;
  const line = await startSlowLine(ROUND_TRIP_MS, () => server.port);
  const server = await rig.startServer(line.port);
  const token = await server.order('addUser', 200);
  await (await rig.signIn(server, [token])).launchLive();
  const notifyCalls = await rig.timeNotifyCalls();

  async function timeWake(missed: number): Promise<number> {
    await sleep(ASLEEP_MS / 2);
    power.suspend();
    await server.order('silenceStreams');
    await server.order('readAll', token);
    await rig.desktop.banners.dismissAll();
    await sleep(ASLEEP_MS / 2);
    await server.order('flood', token, 'mixed', missed);
    const wokeAt = now();
    power.resume();
    const first = await waitFor('a banner', () => notifyCalls.calls().find(({ at }) => at > wokeAt));
    return first.at - wokeAt;
  }

  // 80 fill a page, after which only the next page can show that there are no more.
  const { fullPage, partPage } = await repeat(runs, async () => ({
    fullPage: await timeWake(80),
    partPage: await timeWake(79),
  })).finally(line.close);

  const figure = { unit: 'ms', baseline: { name: 'one round trip', samples: [ROUND_TRIP_MS] } };
  return [
    { ...figure, name: 'Wake to first banner, 80 missed', samples: fullPage, target: { ratio: 4 } },
    { ...figure, name: 'Wake to first banner, 79 missed', samples: partPage },
  ];
}
