/** Memory, CPU time and requests at rest. All runs share one window, so that they take five minutes together. */
import { setTimeout as sleep } from 'node:timers/promises';
import { now } from '../clock.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import type { Server } from '../rig/server.ts';
import { privateMb, pssMb, startCpuMeter, untilCalm } from '../rig/usage.ts';

/** Past the last look that follows a stream's opening. */
const SETTLE_MS = 35_000;
const WINDOW_MS = 300_000;
const READ_EVERY_MS = 5000;
const AFTER_POPOVER_MS = 120_000;
const HISTORY = 200;
const STREAMED = 100;
const STREAMED_OVER_MS = 3000;
const BASELINE = 'bare tray app';

const readMemory = (ours: number, bare: number) => ({
  pss: { ours: pssMb(ours), bare: pssMb(bare) },
  private: { ours: privateMb(ours), bare: privateMb(bare) },
});

function memoryFigures(name: string, readings: ReturnType<typeof readMemory>[], ratio: number): Figure[] {
  const figure = (kind: 'pss' | 'private') => ({
    unit: 'MB',
    samples: readings.map((reading) => reading[kind].ours),
    baseline: { name: BASELINE, samples: readings.map((reading) => reading[kind].bare) },
  });
  return [
    { name, ...figure('pss'), target: { ratio } },
    { name: '  of which private', ...figure('private') },
  ];
}

async function launchOurs(rig: Rig, server: Server) {
  const token = await server.order('addUser', HISTORY);
  const profile = await rig.signIn(server, [token]);
  await profile.runOnce();
  return { token, ...(await profile.launchLive({ runtime: rig.copyRuntime() })) };
}

/** Like ours, it is measured on its second launch. */
async function launchBare(rig: Rig) {
  const runtime = rig.copyRuntime();
  const first = rig.startBareApp(runtime);
  await first.readyAt;
  await untilCalm(first.pid);
  await first.stop();
  const second = rig.startBareApp(runtime);
  await second.readyAt;
  return second;
}

async function launchTrio(rig: Rig, server: Server) {
  const bare = await launchBare(rig);
  const [ours, opened] = [await launchOurs(rig, server), await launchOurs(rig, server)];
  await opened.togglePopover();
  await untilCalm(opened.pid);
  await opened.togglePopover();
  const afterPopover = sleep(AFTER_POPOVER_MS).then(() => readMemory(opened.pid, bare.pid));
  return { bare, ours, afterPopover };
}

export async function idle(rig: Rig, runs: number): Promise<Figure[]> {
  const server = await rig.startServer();
  const trios: Awaited<ReturnType<typeof launchTrio>>[] = [];
  for (let run = 0; run < runs; run++) trios.push(await launchTrio(rig, server));
  const [ours, bare] = [trios.map((trio) => trio.ours), trios.map((trio) => trio.bare)];
  const requestsSince = (since: number) =>
    Promise.all(ours.map(({ token }) => server.order('countRequests', token, since)));
  await sleep(SETTLE_MS);

  const windowStart = now();
  const meters = [ours, bare].map((apps) => apps.map(({ pid }) => startCpuMeter(pid)));
  const readMeters = () => meters.map((side) => side.map((usedMs) => usedMs()));
  const reading = setInterval(readMeters, READ_EVERY_MS);
  await sleep(WINDOW_MS);
  clearInterval(reading);
  const [ourCpu, bareCpu] = readMeters();
  const atRest = trios.map((trio) => readMemory(trio.ours.pid, trio.bare.pid));
  const idleRequests = await requestsSince(windowStart);
  const afterPopover = await Promise.all(trios.map((trio) => trio.afterPopover));

  const streamStart = now();
  await Promise.all(
    ours.map(({ token }) => server.order('flood', token, 'favourite', STREAMED, STREAMED_OVER_MS)),
  );
  for (const app of ours) {
    await untilCalm(app.pid);
    await app.confirmUnread();
  }

  return [
    ...memoryFigures('Memory', atRest, 0.95),
    ...memoryFigures('Memory, 2 minutes after the popover', afterPopover, 1),
    {
      name: 'CPU time in 5 minutes',
      unit: 'ms',
      samples: ourCpu,
      baseline: { name: BASELINE, samples: bareCpu },
      target: { ratio: 1.3 },
    },
    {
      name: 'Requests an hour',
      samples: idleRequests.map((count) => (count * 3_600_000) / WINDOW_MS),
      target: { always: 60 },
    },
    {
      name: `Requests for ${STREAMED} streamed favourites`,
      samples: await requestsSince(streamStart),
      target: { always: 0 },
    },
  ];
}
