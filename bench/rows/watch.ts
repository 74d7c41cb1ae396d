/** From a frame leaving the server to a line on standard output. */
import type { Running } from '../../test/support/desktop/processes.ts';
import type { Figure } from '../report.ts';
import { timeLines } from '../rig/lines.ts';
import type { Rig } from '../rig/rig.ts';
import { untilCalm } from '../rig/usage.ts';
import { median, repeat } from '../statistics.ts';
import { addUsers, takeTurns } from './turns.ts';

export async function watch(rig: Rig, runs: number): Promise<Figure[]> {
  const server = await rig.startServer();
  const [mastoToken, megalodonToken] = await addUsers(server, 2);
  const tokens = await addUsers(server);
  const profile = await rig.signIn(server, tokens);

  async function contestant(program: Running, itsTokens: string[]) {
    const nextLine = timeLines(program);
    for (const token of itsTokens) await server.order('untilStreaming', token);
    await untilCalm(program.child.pid!);
    return async (words: string, round: number) => {
      const token = itsTokens[round % itsTokens.length];
      const [printedAt, sentAt] = await Promise.all([nextLine(words), server.order('mention', token, words)]);
      return printedAt - sentAt;
    };
  }

  const samples = await repeat(runs, async () => {
    const programs = [
      profile.watch(),
      rig.startClient('masto', server, mastoToken),
      rig.startClient('megalodon', server, megalodonToken),
    ];
    const times = await takeTurns({
      ours: await contestant(programs[0], tokens),
      masto: await contestant(programs[1], [mastoToken]),
      megalodon: await contestant(programs[2], [megalodonToken]),
    });
    await Promise.all(programs.map((program) => program.stop()));
    return times;
  });

  const [faster, slower] = (['masto', 'megalodon'] as const)
    .map((name) => ({ name, samples: samples[name] }))
    .sort((a, b) => median(a.samples) - median(b.samples));
  const figure = { name: 'Frame to line', unit: 'ms', samples: samples.ours };
  return [
    { ...figure, baseline: faster, target: { ratio: 2 } },
    { ...figure, baseline: slower },
  ];
}
