import { DAY_MS, HOUR_MS, MINUTE_MS } from '../model/time.ts';
import type { Post, User } from '../model/types.ts';
import type { Script } from '../script.ts';
import type { Cast } from './cast.ts';

/** What happened before the app started. Returns the post that is about to take off. */
export function writeHistory(script: Script, user: User, cast: Cast): Post {
  const { mira, theo, juno, ravi, ines, wren, stranger, fans } = cast;
  script.person(user, { displayName: 'Ada Moreno', note: 'Builds gadgets for birds.', locked: true });
  script.filter('finale', { title: 'TV spoilers', context: ['home', 'notifications'] });
  script.ago(30 * DAY_MS, () => {
    for (const friend of [mira, theo, juno, ravi, ines]) script.follow(user, friend);
    for (const friend of [mira, theo, juno, ravi]) script.follow(friend);
    for (const person of [mira, juno, ines, ...fans]) script.follow(person, wren);
    for (const person of [theo, ...fans.slice(0, 17)]) script.follow(person, stranger);
    for (const text of ['The club meets on Saturday.', 'Two nuthatches on plot 9.']) script.post(wren, text);
    script.person(wren, { createdAt: user.createdAt - 900 * DAY_MS });
    script.list('Bird people', [mira, juno]);
    script.clear();
  });

  const poll = script.ago(2 * DAY_MS, () =>
    script.post(user, 'What should the feeder camera learn next?', {
      poll: ['Bird songs', 'Squirrel alarm', 'Night vision'],
    }),
  );
  fans.forEach((fan, index) => script.vote(fan, poll, [1, 0, 1, 2, 1, 0][index % 6] ?? 0));
  script.ago(26 * HOUR_MS, () => script.endPoll(poll));
  script.ago(22 * HOUR_MS, () => [...fans.slice(24, 27), ines].forEach((person) => script.follow(person)));

  const guide = script.ago(9 * HOUR_MS, () =>
    script.post(
      user,
      'Wrote up how to run a tiny camera on one solar panel all winter: https://ada.example/notes/solar-feeder-camera #DIY',
    ),
  );
  script.ago(8 * HOUR_MS, () =>
    [...fans.slice(12, 17), theo, ravi].forEach((person) => script.boost(person, guide)),
  );
  script.ago(6 * HOUR_MS, () =>
    script.quote(ravi, guide, 'The clearest guide to low-power cameras that I have read.'),
  );
  script.ago(5 * HOUR_MS, () =>
    script.mention(theo, 'did you see the finale? I did not expect the lighthouse.'),
  );
  const hawk = script.ago(3 * HOUR_MS, () =>
    script.mention(mira, 'the sparrowhawk came back, and this time it did not leave hungry.', {
      spoiler: 'Nature being nature',
    }),
  );
  script.ago(
    2.5 * HOUR_MS,
    () => hawk?.post && script.reply(user, hawk.post, 'Poor pigeon. Did you get a picture?'),
  );
  script.read();

  script.ago(2 * HOUR_MS, () =>
    script.announce('The server moves to a faster machine on Sunday at 06:00 UTC. Expect ten quiet minutes.'),
  );
  script.ago(48 * MINUTE_MS, () =>
    script.mention(juno, 'the ridge you told me about, at sunrise. Worth the alarm :sparkle:', {
      media: ['Four blue ridges under a pink sky', 'The low sun over the far hills'],
    }),
  );
  return script.ago(12 * MINUTE_MS, () =>
    script.post(user, 'My bird feeder now names its visitors. First guest: one very round robin. #birds'),
  );
}
