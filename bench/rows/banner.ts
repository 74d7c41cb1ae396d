/** From a frame leaving the server to `Notify` on the bus. */
import type { Figure } from '../report.ts';
import type { Rig } from '../rig/rig.ts';
import { median, percentile, repeat } from '../statistics.ts';
import { addUsers, takeTurns } from './turns.ts';

const UNCACHED_MENTIONS = 5;

export async function banner(rig: Rig, runs: number): Promise<Figure[]> {
  const server = await rig.startServer();
  const [forwarderToken] = await addUsers(server, 1);
  const tokens = await addUsers(server);
  const profile = await rig.signIn(server, tokens);
  const notifyCalls = await rig.timeNotifyCalls();
  await server.order('stallAvatars');
  let serial = 0;

  async function timeMention(token: string, words: string, from?: string): Promise<number> {
    const text = `${words} Banner ${++serial}.`;
    const sentAt = await server.order('mention', token, text, from);
    const { at } = await notifyCalls.withWords(text);
    await rig.desktop.banners.dismissAll();
    return at - sentAt;
  }

  const samples = await repeat(runs, async () => {
    const forwarder = rig.startClient('forwarder', server, forwarderToken);
    await server.order('untilStreaming', forwarderToken);
    const app = await profile.launchLive();

    const uncached: number[] = [];
    for (const token of tokens.slice(-UNCACHED_MENTIONS)) {
      uncached.push(await timeMention(token, 'New here.', `stalled${serial}`));
    }
    await timeMention(tokens[0], 'This brings the avatar.');
    if (!notifyCalls.calls().at(-1)?.hints['image-data']) throw new Error('The banner has no avatar.');

    const cached = await takeTurns({
      ours: (words, round) => timeMention(tokens[round % tokens.length], words),
      forwarder: (words) => timeMention(forwarderToken, words),
    });
    await Promise.all([app.stop(), forwarder.stop()]);
    return { ...cached, avatarDelay: uncached.map((tookMs) => tookMs - median(cached.ours)) };
  });

  const name = 'bare forwarder';
  return [
    {
      name: 'Frame to Notify',
      unit: 'ms',
      samples: samples.ours,
      baseline: { name, samples: samples.forwarder },
      target: { ratio: 2 },
    },
    {
      name: 'Frame to Notify, p99',
      unit: 'ms',
      samples: [percentile(samples.ours, 0.99)],
      baseline: { name, samples: [percentile(samples.forwarder, 0.99)] },
    },
    {
      name: 'Delay by an avatar that never comes',
      unit: 'ms',
      samples: samples.avatarDelay,
      target: { always: 150 },
    },
  ];
}
