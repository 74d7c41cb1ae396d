/** Signs the real app in to the stand-in server, on a profile that is thrown away afterwards. */
import { mkdtemp, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDemo } from '../../../demo/index.ts';
import { t } from '../../shared/messages/index.ts';
import { SECOND_MS } from '../../shared/time.ts';
import { createAutostart } from '../system/autostart.ts';
import { EXIT } from './exit-codes.ts';
import { appCommand, cliCommand, type Command, hasDisplay, runToEnd } from './launch-app.ts';
import { warn } from './terminal.ts';

type Demo = Awaited<ReturnType<typeof startDemo>>;

/** Time for the last event of the scene to be printed. */
const CURTAIN_MS = 3 * SECOND_MS;

export async function runDemo(): Promise<number> {
  const app = hasDisplay() ? appCommand() : undefined;
  const demo = await startDemo({ speed: Number(process.env.TOOTBELL_DEMO_SPEED) || 1 });
  const home = await mkdtemp(path.join(os.tmpdir(), 'tootbell-demo-'));
  const env = {
    TOOTBELL_HOME: home,
    TOOTBELL_TOKEN: demo.token,
    no_proxy: '127.0.0.1',
    NO_PROXY: '127.0.0.1',
  };
  try {
    return await (app ? playInTray(app, demo, env) : playInTerminal(demo, env));
  } finally {
    await demo.close();
    // The user may have tried the switch, and its entry would start a profile that is gone.
    await createAutostart({ env: { ...process.env, ...env } }).set(false);
    // Chromium's helpers may still be writing.
    await rm(home, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** The app stays for as long as the user likes. */
function playInTray(app: Command, demo: Demo, env: NodeJS.ProcessEnv): Promise<number> {
  warn(t('launch.demoInTray', { url: demo.url }));
  void demo.play();
  return runToEnd([...app, '--server', demo.url], { env });
}

async function playInTerminal(demo: Demo, env: NodeJS.ProcessEnv): Promise<number> {
  warn(t(hasDisplay() ? 'launch.demoNoElectron' : 'launch.demoNoDisplay'));
  const curtain = new AbortController();
  void demo
    .play()
    .then(() => sleep(CURTAIN_MS, undefined, { ref: false }))
    .then(() => curtain.abort());
  const code = await runToEnd([...cliCommand(), 'watch', '--server', demo.url], {
    env,
    signal: curtain.signal,
  });
  if (!curtain.signal.aborted) return code;
  warn(t('launch.demoOver'));
  return EXIT.ok;
}
