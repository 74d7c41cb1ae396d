/** The main process before and after 1,000 reconnects and 200 openings of the popover. */
import { setTimeout as sleep } from 'node:timers/promises';
import { waitFor } from '../../test/support/desktop/index.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import type { Server } from '../rig/server.ts';
import type { Tootbell } from '../rig/tootbell.ts';
import { repeat } from '../statistics.ts';

const RECONNECTS_PER_OPENING = 5;
const OPENINGS = 200;
/** The start is taken after these, when the code has been loaded and compiled. */
const FIRST_OPENINGS = 20;
const OPENINGS_PER_WINDOW = 10;
/** Until idle connections have closed. */
const REST_MS = 6000;
/** V8 goes on compiling, and its code lies in the heap. */
const HEAP_NOISE_MB = 0.25;
/** The HTTP pool keeps some of its idle clients, which come and go. */
const POOL_CLIENTS = 20;

async function exercise(app: Tootbell, server: Server, token: string, openings: number) {
  for (let opening = 1; opening <= openings; opening++) {
    await app.togglePopover();
    await waitFor('rows', () => app.inPage(`document.querySelector('.row') !== null`));
    for (let count = 0; count < RECONNECTS_PER_OPENING; count++) {
      await server.order('cutStreams');
      // The "Try again" button, as the backoff would otherwise stretch this over hours.
      do await app.inPage(`window.tootbell.send('retry', {})`);
      while (!(await server.order('isStreaming', token)));
    }
    await app.togglePopover();
    // As the app itself does a minute later.
    if (opening % OPENINGS_PER_WINDOW === 0) await app.destroyWindow();
  }
  await sleep(REST_MS);
  return app.gauges();
}

export async function leaks(rig: Rig, runs: number): Promise<Figure[]> {
  const samples = await repeat(runs, async () => {
    const server = await rig.startServer();
    const token = await server.order('addUser', 10);
    const app = await (await rig.signIn(server, [token])).launchLive({ probed: true });
    const start = await exercise(app, server, token, FIRST_OPENINGS);
    const end = await exercise(app, server, token, OPENINGS);
    await rig.clear();
    return {
      ...end,
      ...Object.fromEntries(Object.keys(start).map((gauge) => [`${gauge} before`, start[gauge]])),
    };
  });

  const growth = (name: string, gauge: string, allowed = 0): Figure => ({
    name,
    samples: samples[gauge],
    baseline: { name: 'at the start', samples: samples[`${gauge} before`] },
    target: { growth: allowed },
  });
  return [
    { ...growth('Heap', 'heapMb', HEAP_NOISE_MB), unit: 'MB' },
    growth('Open files and sockets', 'openFiles'),
    growth('Event emitters', 'emitters', POOL_CLIENTS),
    growth('Listeners on the process and on Electron', 'listeners'),
    growth('Timers', 'timers'),
  ];
}
