import type { Post, User } from '../../demo/model/types.ts';
import type { Script } from '../../demo/script.ts';

const NOTIFICATIONS_PER_POST = 50;
const TEXT =
  'A post of the usual length, with a #hashtag and a link to https://example.org/an/article in it.';

/** Each call makes one notification for the user, from someone new. */
export function createTraffic(script: Script) {
  const latestPosts = new Map<User, Post>();
  const stranger = () => script.crowd(1)[0];
  let mixedCount = 0;

  function latestPost(user: User): Post {
    if (!latestPosts.has(user)) latestPosts.set(user, script.post(user, TEXT));
    return latestPosts.get(user)!;
  }

  const favourite = (user: User) => script.favourite(stranger(), latestPost(user));
  const boost = (user: User) => script.boost(stranger(), latestPost(user));
  const follow = (user: User) => script.follow(stranger(), user);
  const mention = (user: User) => script.mention(stranger(), TEXT, { to: user });
  const mix = [favourite, mention, favourite, boost, favourite, follow, favourite, mention, favourite, boost];

  return {
    favourite,
    mixed(user: User) {
      if (mixedCount % NOTIFICATIONS_PER_POST === 0) latestPosts.delete(user);
      return mix[mixedCount++ % mix.length](user);
    },
  };
}
