import { setTimeout as sleep } from 'node:timers/promises';
import { assembleCast } from './scene/cast.ts';
import { writeHistory } from './scene/history.ts';
import { liveSteps } from './scene/live.ts';
import { startServer } from './server.ts';

const LONGEST_WAIT_FOR_APP_MS = 20_000;
const CHECK_EVERY_MS = 100;

/** A stand-in with some history. `speed` divides the scene's pauses; `Infinity` plays it at once. */
export async function startDemo({ speed = 1 }: { speed?: number } = {}) {
  if (!(speed > 0)) throw new RangeError(`The speed must be above 0, not ${speed}`);
  const server = await startServer({ domain: 'social.example' });
  const { url, token, script, user, streams } = server;
  const cast = assembleCast(script);
  const steps = liveSteps(script, cast, writeHistory(script, user, cast));
  const closing = new AbortController();
  const pause = (durationMs: number) => sleep(durationMs, undefined, { signal: closing.signal });
  let playing: Promise<void> | undefined;

  async function waitForApp(): Promise<void> {
    for (
      let waitedMs = 0;
      waitedMs < LONGEST_WAIT_FOR_APP_MS && !streams.listening();
      waitedMs += CHECK_EVERY_MS
    ) {
      await pause(CHECK_EVERY_MS);
    }
  }

  async function perform(): Promise<void> {
    try {
      if (speed !== Infinity) await waitForApp();
      for (const [pauseMs, act] of steps) {
        await pause(pauseMs / speed);
        act();
      }
    } catch (error) {
      if (!closing.signal.aborted) throw error;
    }
  }

  return {
    url,
    token,
    server,
    /** Plays once, as soon as the app listens. Resolves at the end of the scene, or on `close`. */
    play: () => (playing ??= perform()),
    close: () => {
      closing.abort();
      return server.close();
    },
  };
}
