/** From the panel telling the app of a click to pixels on the screen. */
import { setTimeout as sleep } from 'node:timers/promises';
import { waitFor } from '../../test/support/desktop/index.ts';
import { now } from '../clock.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import { watchScreen } from '../rig/screen.ts';
import { untilCalm } from '../rig/usage.ts';
import { repeat } from '../statistics.ts';

/** Of each kind for which a window is ready. They are quick, and vary most. */
const READY_OPENINGS = 3;
/** The app gives up its window after a minute. */
const REST_MS = 65_000;

export async function popover(rig: Rig, runs: number): Promise<Figure[]> {
  const { tray, banners, env } = rig.desktop;
  const server = await rig.startServer();
  const token = await server.order('addUser', 200);
  const profile = await rig.signIn(server, [token]);
  await profile.runOnce();
  const screen = await watchScreen(env.DISPLAY!);

  /** Returns a function that opens the window of the app that was started last, and closes it again. */
  async function openingTimer(pid: number, untilPainted: () => Promise<number>) {
    const activate = await tray.activator();
    return async () => {
      await untilCalm(pid);
      const clickedAt = now();
      const [paintedAt] = await Promise.all([untilPainted(), activate()]);
      await untilCalm(pid);
      await activate();
      await screen.untilEmpty();
      return paintedAt - clickedAt;
    };
  }

  async function several(timeOpening: () => Promise<number>, before = async () => {}): Promise<number[]> {
    const times: number[] = [];
    while (times.length < READY_OPENINGS) {
      await before();
      times.push(await timeOpening());
    }
    return times;
  }

  async function timeBareApp() {
    const app = rig.startBareApp();
    await app.readyAt;
    const timeOpening = await openingTimer(app.pid, screen.untilWhite);
    const times = { bareFirst: await timeOpening(), bareAgain: await several(timeOpening) };
    await app.stop();
    return times;
  }

  async function timeUsedBareApp() {
    const app = rig.startUsedBareApp();
    await app.usedAt;
    await screen.untilEmpty();
    const timeOpening = await openingTimer(app.pid, screen.untilWhite);
    const bareSecond = await timeOpening();
    await app.stop();
    return { bareSecond };
  }

  async function timeTootbell() {
    const app = await profile.launchLive({ probed: true });
    const timeOpening = await openingTimer(app.pid, screen.untilText);
    const first = await timeOpening();
    const again = await several(timeOpening);
    await sleep(REST_MS);
    if (await app.hasWindow()) throw new Error('The window has outlasted the rest.');
    const afterRest = await timeOpening();

    // These start with no window, so the app has to make one by itself.
    const afterPointer = await several(timeOpening, async () => {
      await app.destroyWindow();
      await app.pointAtIcon();
      await waitFor('a window for the pointer', app.hasWindow);
    });
    const afterBanner = await several(timeOpening, async () => {
      await app.destroyWindow();
      await server.order('mention', token, `It is now ${now()}.`);
      await waitFor('a window for the banner', app.hasWindow);
      await banners.dismissAll();
    });
    await server.order('readAll', token);
    await app.stop();
    return { first, again, afterRest, afterPointer, afterBanner };
  }

  const samples = await repeat(runs, async () => ({
    ...(await timeBareApp()),
    ...(await timeUsedBareApp()),
    ...(await timeTootbell()),
  })).finally(screen.close);

  const withoutWindow = (name: string, times: number[], baseline: Figure['baseline']): Figure => ({
    name: `Click to rows, ${name}`,
    unit: 'ms',
    samples: times,
    baseline,
    target: { ratio: 1.4 },
  });
  const withWindow = (name: string, times: number[], atMost = 60): Figure => ({
    name: `Click to rows, ${name}`,
    unit: 'ms',
    samples: times,
    baseline: { name: 'a hidden blank window', samples: samples.bareAgain },
    target: { atMost },
  });
  return [
    withWindow('after a banner', samples.afterBanner),
    withWindow('pointer on the icon', samples.afterPointer),
    withWindow('soon after closing', samples.again, 50),
    withoutWindow('first since launch', samples.first, {
      name: 'a first blank window',
      samples: samples.bareFirst,
    }),
    withoutWindow('after a rest', samples.afterRest, {
      name: 'a second blank window',
      samples: samples.bareSecond,
    }),
  ];
}
