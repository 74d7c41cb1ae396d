import { randomBytes, randomUUID } from 'node:crypto';
import type { Person, Post, User } from '../../demo/model/types.ts';
import type { Script } from '../../demo/script.ts';

const NOTIFICATIONS_PER_POST = 50;
/** No two are alike, as copies would be folded. */
const postText = () =>
  `A post of the usual length, ${randomBytes(12).toString('hex')}, with a #hashtag and https://example.org/${randomUUID()}`;

/** Each call makes one notification for the user, from someone new. In the mix the user follows them, so that it is no flood. */
export function createTraffic(script: Script) {
  const latestPosts = new Map<User, Post>();
  const stranger = () => script.crowd(1)[0];
  let mixedCount = 0;

  function latestPost(user: User): Post {
    if (!latestPosts.has(user)) latestPosts.set(user, script.post(user, postText()));
    return latestPosts.get(user)!;
  }

  const favourite = (user: User, from = stranger()) => script.favourite(from, latestPost(user));
  const boost = (user: User, from: Person) => script.boost(from, latestPost(user));
  const follow = (user: User, from: Person) => script.follow(from, user);
  const mention = (user: User, from: Person) => script.mention(from, postText(), { to: user });
  const mix = [favourite, mention, favourite, boost, favourite, follow, favourite, mention, favourite, boost];

  return {
    favourite,
    mention: (user: User) => mention(user, stranger()),
    mixed(user: User) {
      if (mixedCount % NOTIFICATIONS_PER_POST === 0) latestPosts.delete(user);
      const friend = stranger();
      script.follow(user, friend);
      return mix[mixedCount++ % mix.length](user, friend);
    },
  };
}
