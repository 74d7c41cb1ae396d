/** CPU time and heap after 10,000, 50,000 and 100,000 mixed notifications, none of which is read. */
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import { startCpuMeter, untilCalm } from '../rig/usage.ts';
import { repeat } from '../statistics.ts';

const PER_MS = 4;

export async function scale(rig: Rig, runs: number): Promise<Figure[]> {
  const samples = await repeat(runs, async () => {
    const server = await rig.startServer();
    const token = await server.order('addUser');
    const app = await (await rig.signIn(server, [token])).launchLive({ probed: true });
    let [sent, cpu] = [0, 0];

    async function floodUpTo(total: number) {
      const usedMs = startCpuMeter(app.pid);
      await server.order('flood', token, 'mixed', total - sent, (total - sent) / PER_MS);
      await untilCalm(app.pid);
      sent = total;
      cpu += usedMs();
      await app.confirmUnread();
      return [cpu, (await app.gauges()).heapMb];
    }

    const [smallCpu, smallHeap] = await floodUpTo(10_000);
    const [halfCpu, halfHeap] = await floodUpTo(50_000);
    const [largeCpu, largeHeap] = await floodUpTo(100_000);
    await rig.clear();
    const [earlierCost, laterCost] = [(halfCpu - smallCpu) / 4, (largeCpu - halfCpu) / 5];
    return { smallCpu, smallHeap, halfHeap, largeCpu, largeHeap, earlierCost, laterCost };
  });

  const heap = { name: 'Heap after 100,000', unit: 'MB', samples: samples.largeHeap };
  return [
    {
      name: 'CPU time for 100,000',
      unit: 'ms',
      samples: samples.largeCpu,
      baseline: { name: 'for 10,000', samples: samples.smallCpu },
      target: { ratio: 10 },
    },
    {
      name: 'CPU time per 10,000, after 50,000',
      unit: 'ms',
      samples: samples.laterCost,
      baseline: { name: 'from 10,000 to 50,000', samples: samples.earlierCost },
      target: { ratio: 1.1 },
    },
    { ...heap, baseline: { name: 'after 10,000', samples: samples.smallHeap } },
    { ...heap, baseline: { name: 'after 50,000', samples: samples.halfHeap }, target: { ratio: 1.05 } },
  ];
}
