/** From the panel telling the app of a click to pixels on the screen. */
import { now } from '../clock.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import { watchScreen } from '../rig/screen.ts';
import { untilCalm } from '../rig/usage.ts';
import { repeat } from '../statistics.ts';

const WARM_OPENINGS = 3;

export async function popover(rig: Rig, runs: number): Promise<Figure[]> {
  const { tray, env } = rig.desktop;
  const server = await rig.startServer();
  const profile = await rig.signIn(server, [await server.order('addUser', 200)]);
  await profile.runOnce();
  const screen = await watchScreen(env.DISPLAY!);

  /** The first is cold: the process has had no window yet. */
  async function timeOpenings(
    app: { pid: number; stop(): Promise<void> },
    untilPainted: () => Promise<number>,
  ) {
    const activate = await tray.activator();
    const times: number[] = [];
    while (times.length <= WARM_OPENINGS) {
      await untilCalm(app.pid);
      const clickedAt = now();
      const [paintedAt] = await Promise.all([untilPainted(), activate()]);
      times.push(paintedAt - clickedAt);
      await untilCalm(app.pid);
      await activate();
      await screen.untilEmpty();
    }
    await app.stop();
    return times;
  }

  const samples = await repeat(runs, async () => {
    const bareApp = rig.startBareApp();
    await bareApp.readyAt;
    const [bareCold, ...bareWarm] = await timeOpenings(bareApp, screen.untilWhite);
    const [cold, ...warm] = await timeOpenings(await profile.launchLive(), screen.untilText);
    return { bareCold, bareWarm, cold, warm };
  }).finally(screen.close);

  const name = 'blank window';
  return [
    {
      name: 'Click to rows, cold',
      unit: 'ms',
      samples: samples.cold,
      baseline: { name, samples: samples.bareCold },
      target: { ratio: 1.5 },
    },
    {
      name: 'Click to rows, warm',
      unit: 'ms',
      samples: samples.warm,
      baseline: { name, samples: samples.bareWarm },
      target: { atMost: 50 },
    },
  ];
}
