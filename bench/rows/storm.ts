/** 10,000 favourites of one post in 10 s: with the popover closed, with it scrolling, and for the peers. */
import { setTimeout as sleep } from 'node:timers/promises';
import { now } from '../clock.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import type { Server } from '../rig/server.ts';
import type { Tootbell } from '../rig/tootbell.ts';
import { untilCalm } from '../rig/usage.ts';
import { percentile, repeat } from '../statistics.ts';

const FAVOURITES = 10_000;
const STORM_MS = 10_000;
const LAST_UPDATE_MS = 2000;
const CALM_SCROLL_MS = 2000;
/** Longer than this, and more than one frame at 60 Hz has been dropped. */
const SMOOTH_GAP_MS = 34;
/** Longer than this is felt as a freeze. */
const FREEZE_MS = 100;

const storming = (server: Server, token: string) =>
  server.order('flood', token, 'favourite', FAVOURITES, STORM_MS);

/** Runs in the page. Scrolls up and down, and resolves with the time between each frame and the next. */
async function scrollFor(durationMs: number): Promise<number[]> {
  const list = document.querySelector('.scroller')!;
  const nextFrame = () => new Promise<number>((resolve) => requestAnimationFrame(resolve));
  const gaps: number[] = [];
  const start = await nextFrame();
  for (let last = start; last - start < durationMs; last += gaps.at(-1)!) {
    list.scrollTop = 600 * (1 - Math.cos((last - start) / 600));
    gaps.push((await nextFrame()) - last);
  }
  return gaps;
}

const frameGaps = (app: Tootbell, durationMs: number): Promise<number[]> =>
  app.inPage(`(${scrollFor.toString()})(${durationMs})`);

async function stormOurs(rig: Rig, server: Server) {
  const token = await server.order('addUser', 200);
  const app = await (await rig.signIn(server, [token])).launchLive({ probed: true });
  const notifyCalls = await rig.timeNotifyCalls();
  await server.order('mention', token, 'This brings the avatar.');

  const startedAt = now();
  const [, mentionedAt] = await Promise.all([
    storming(server, token),
    sleep(STORM_MS / 2).then(() => server.order('mention', token, 'In the middle.')),
  ]);
  await sleep(LAST_UPDATE_MS);
  const calls = notifyCalls.calls().filter(({ title }) => title.includes('favourited'));
  if (calls.length === 0) throw new Error('The favourites raised no banner.');
  const updates = calls.filter(({ replacesId }) => replacesId !== 0).length;
  const requests = await server.order('countRequests', token, startedAt);
  const mention = (await notifyCalls.withWords('In the middle.')).at - mentionedAt;

  await app.togglePopover();
  await untilCalm(app.pid);
  const calmGap = percentile(await frameGaps(app, CALM_SCROLL_MS), 0.99);
  const [gaps] = await Promise.all([frameGaps(app, STORM_MS), storming(server, token)]);
  await app.stop();
  const scrolling = { calmGap, stormGap: percentile(gaps, 0.99), longestGap: Math.max(...gaps) };
  return { banners: calls.length - updates, updates, requests, mention, ...scrolling };
}

/** Each line would be a banner. */
async function stormPeers(rig: Rig, server: Server) {
  const token = await server.order('addUser');
  const peers = [rig.startClient('masto', server, token), rig.startClient('megalodon', server, token)];
  await server.order('untilStreaming', token, peers.length);
  await storming(server, token);
  for (const { child } of peers) await untilCalm(child.pid!);
  return { peerBanners: peers.map(({ stdout }) => stdout().split('\n').length - 1) };
}

export async function storm(rig: Rig, runs: number): Promise<Figure[]> {
  const samples = await repeat(runs, async () => {
    const server = await rig.startServer();
    const values = { ...(await stormOurs(rig, server)), ...(await stormPeers(rig, server)) };
    await rig.clear();
    return values;
  });
  return [
    {
      name: 'Banners for 10,000 favourites',
      samples: samples.banners,
      baseline: { name: 'masto and megalodon', samples: samples.peerBanners },
      target: { always: 1 },
    },
    { name: 'Updates of that banner', samples: samples.updates, target: { always: 10 } },
    { name: 'Requests', samples: samples.requests, target: { always: 20 } },
    { name: 'A mention in the middle', unit: 'ms', samples: samples.mention, target: { always: 50 } },
    {
      name: 'Between frames while scrolling, p99',
      unit: 'ms',
      samples: samples.stormGap,
      baseline: { name: 'without a storm', samples: samples.calmGap },
      target: { atMost: SMOOTH_GAP_MS },
    },
    {
      name: 'Between frames while scrolling, longest',
      unit: 'ms',
      samples: samples.longestGap,
      target: { always: FREEZE_MS },
    },
  ];
}
