import type { Post } from '../model/types.ts';
import type { Script } from '../script.ts';
import type { Cast } from './cast.ts';

type Step = [pauseMs: number, act: () => unknown];

/** About forty seconds of a good day. */
export function liveSteps(script: Script, cast: Cast, hit: Post): Step[] {
  const { mira, theo, ravi, ines, wren, stranger, fans } = cast;
  const favourites = (from: number, to: number, pauseMs: number) =>
    fans.slice(from, to).map((fan): Step => [pauseMs, () => script.favourite(fan, hit)]);

  return [
    [2000, () => script.reply(theo, hit, 'a round robin scheduler, at last.')],
    ...favourites(0, 3, 1500),
    [1500, () => script.boost(ravi, hit)],
    ...favourites(3, 16, 400),
    [500, () => script.boost(ines, hit)],
    [3000, () => script.mention(ines, 'no spoilers, but that finale!')],
    [
      3000,
      () =>
        script.mention(stranger, 'would you talk about the feeder on air this Friday?', {
          visibility: 'direct',
        }),
    ],
    [
      2000,
      () => script.mention(ravi, 'the spare solar panel is yours if you want it.', { visibility: 'direct' }),
    ],
    [3000, () => script.requestFollow(wren)],
    ...favourites(16, 30, 500),
    [
      5000,
      () =>
        script.reply(
          mira,
          hit,
          'this is wonderful! Could it count the goldfinches for our winter survey? :heart:',
        ),
    ],
  ];
}
