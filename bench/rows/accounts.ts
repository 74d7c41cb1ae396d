/** What one more account costs, from 1 against 10. */
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import type { Profile } from '../rig/tootbell.ts';
import { pssMb } from '../rig/usage.ts';
import { repeat } from '../statistics.ts';
import { addUsers } from './turns.ts';

const MANY = 10;
const HISTORY = 200;

async function memoryOf(profile: Profile) {
  const app = await profile.launchLive({ probed: true });
  const memory = { heap: (await app.gauges()).heapMb, pss: pssMb(app.pid) };
  await app.stop();
  return memory;
}

export async function accounts(rig: Rig, runs: number): Promise<Figure[]> {
  const server = await rig.startServer();
  const withOne = await rig.signIn(server, await addUsers(server, 1, HISTORY));
  const withMany = await rig.signIn(server, await addUsers(server, MANY, HISTORY));

  const { heap, pss } = await repeat(runs, async () => {
    const [one, many] = [await memoryOf(withOne), await memoryOf(withMany)];
    return { heap: (many.heap - one.heap) / (MANY - 1), pss: (many.pss - one.pss) / (MANY - 1) };
  });
  return [
    { name: 'Heap for each further account', unit: 'MB', samples: heap, target: { atMost: 3 } },
    { name: 'Memory for each further account', unit: 'MB', samples: pss, target: { atMost: 3 } },
  ];
}
