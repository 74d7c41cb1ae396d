/** Steady floods. Each kind gives a function that makes one more notification. */
import { POST_TEXT, SPAM_TEXT } from '../checker/words.ts';

export function floodKinds({ script, user }) {
  const newcomer = () => script.crowd(1)[0];
  const ownPost = () => script.post(user, `${POST_TEXT} mine`);
  return {
    'identical mentions': () => () => script.mention(newcomer(), SPAM_TEXT),
    'unlike mentions': () => (index) => script.mention(newcomer(), `${POST_TEXT} ${index}`),
    'replies in one thread'() {
      const post = ownPost();
      return (index) => script.reply(newcomer(), post, `${POST_TEXT} ${index}`);
    },
    'favourites by one person'() {
      const fan = newcomer();
      return () => script.favourite(fan, ownPost());
    },
  };
}

/** Goes on beside whatever else happens. Each flood ends within the minute of calm that follows an episode. */
export function startFlood({ server, dice, timeline, checker, journal }, friends) {
  const [kind, begin] = dice.pick(Object.entries(floodKinds(server)));
  const next = begin();
  const gapMs = dice.between(200, 4000);
  journal.note('others', `a flood of ${kind}`);
  for (let index = dice.between(6, 14); index > 0; index--) {
    timeline.after(index * gapMs, () => {
      if (dice.chance(0.1)) server.script.mention(dice.pick(friends), SPAM_TEXT);
      else next(index);
      checker.facts.catchUp();
    });
  }
}
