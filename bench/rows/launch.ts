/** From starting the process to the server seeing its subscription, against a bare app's `ready`. */
import { now } from '../clock.ts';
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import { untilCalm } from '../rig/usage.ts';
import { repeat } from '../statistics.ts';

const LAUNCHES_PER_RUN = 3;

export async function launch(rig: Rig, runs: number): Promise<Figure[]> {
  const server = await rig.startServer();
  const token = await server.order('addUser', 200);
  const profile = await rig.signIn(server, [token]);

  async function launchBoth() {
    const bareStart = now();
    const bareApp = rig.startBareApp();
    const bare = (await bareApp.readyAt) - bareStart;
    await untilCalm(bareApp.pid);
    await bareApp.stop();

    const ourStart = now();
    const app = profile.launch();
    const ours = (await server.order('untilStreaming', token)) - ourStart;
    await untilCalm(app.child.pid!);
    await app.stop();
    return { bare, ours };
  }

  await profile.runOnce();
  // This does the same for the bare app.
  await launchBoth();
  const { bare, ours } = await repeat(runs * LAUNCHES_PER_RUN, launchBoth);
  return [
    {
      name: 'Launch to live stream',
      unit: 'ms',
      samples: ours,
      baseline: { name: 'bare app to ready', samples: bare },
      target: { ratio: 1.4 },
    },
  ];
}
