import { onTestFinished } from 'vitest';
import { useStandin } from '../standin.ts';
import type { App, Desktop } from './index.ts';
import { waitFor } from './processes.ts';

/** The app's own account of itself, or `undefined` while it is not running. */
export async function appStatus(desktop: Desktop) {
  const { code, stdout } = await desktop.tootbell(['status', '--json']);
  return code === 0 ? JSON.parse(stdout) : undefined;
}

export const waitUntilLive = (desktop: Desktop) =>
  waitFor('the app to be live', async () => (await appStatus(desktop))?.state === 'live');

/** Sends a command as the page would. */
export const sendCommand = async (app: App, name: unknown, input: unknown = {}) =>
  (await app.popover()).evaluate((call) => (window as any).tootbell.send(...call), [name, input]);

/** A new stand-in and an app that is live on it, both for the current test only. */
export async function useSignedInApp(desktop: Desktop) {
  const server = await useStandin();
  const sentBefore = desktop.banners.sent.length;

  async function launch() {
    const app = await desktop.launch({
      args: ['--server', server.url],
      env: { TOOTBELL_TOKEN: server.token },
    });
    onTestFinished(app.quit);
    await waitUntilLive(desktop);
    return app;
  }

  const sent = () => desktop.banners.sent.slice(sentBefore);
  return {
    server,
    script: server.script,
    app: await launch(),
    launch,
    /** The `Notify` calls of this test. */
    sent,
    /** Waits for a banner of this test that has these words. */
    banner: (words: string) =>
      waitFor(`a banner with "${words}"`, () =>
        desktop.banners
          .showing()
          .find((one) => sent().includes(one) && `${one.title}\n${one.body}`.includes(words)),
      ),
  };
}
