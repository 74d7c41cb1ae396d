/** From logind's word of waking to the first banner, over a slow line on which every connection has died. */
import { waitFor } from '../../test/support/desktop/index.ts';
import { now } from '../clock.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import { startSlowLine } from '../rig/slow-line.ts';
import { repeat } from '../statistics.ts';

const ROUND_TRIP_MS = 100;
const NAMES = { mixed: 'mixed', mention: 'mentions', favourite: 'favourites' };
type Kind = keyof typeof NAMES;
/** 80 fill a page. More than three mentions compete for the banners, so their senders are looked up. */
const CASES: [Kind, number][] = [
  ['mention', 1],
  ['mention', 10],
  ['mixed', 79],
  ['mixed', 80],
  ['mixed', 500],
  ['favourite', 500],
  ['mention', 500],
];

export async function wake(rig: Rig, runs: number): Promise<Figure[]> {
  const { power } = rig.desktop;
  const line = await startSlowLine(ROUND_TRIP_MS, () => server.port);
  const server = await rig.startServer(line.port);
  const token = await server.order('addUser', 200);
  const profile = await rig.signIn(server, [token]);
  await profile.runOnce();
  const notifyCalls = await rig.timeNotifyCalls();

  async function timeWake(kind: Kind, missed: number, triesLeft = 3): Promise<number> {
    // A new process each time, as strangers may interrupt only so often.
    const app = await profile.launchLive();
    const shownBefore = notifyCalls.calls().length;
    power.suspend();
    await server.order('silenceStreams');
    await server.order('flood', token, kind, missed);
    const wokeAt = now();
    power.resume();
    const first = await waitFor('a banner', () => notifyCalls.calls()[shownBefore]);
    await app.stop();
    await server.order('readAll', token);
    await server.order('cutStreams');
    if (first.at > wokeAt) return first.at - wokeAt;
    // The app is not really asleep, so one of its own looks can come first.
    if (triesLeft === 0) throw new Error('The first banner came before the wake.');
    return timeWake(kind, missed, triesLeft - 1);
  }

  const figures: Figure[] = [];
  try {
    for (const [kind, missed] of CASES) {
      const { samples } = await repeat(runs, async () => ({ samples: await timeWake(kind, missed) }));
      figures.push({
        name: `Wake to first banner, ${missed} ${missed === 1 ? kind : NAMES[kind]}`,
        unit: 'ms',
        samples,
        baseline: { name: 'one round trip', samples: [ROUND_TRIP_MS] },
        target: { ratio: 3.6 },
      });
    }
  } finally {
    line.close();
  }
  return figures;
}
