import { htmlPage } from '../http/messages.ts';
import { open, type Call } from '../http/route.ts';
import { canSee } from '../model/posts.ts';
import { found } from '../model/refusal.ts';
import { escapeHtml } from '../model/text.ts';
import type { Post } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { avatar } from '../pictures/avatar.ts';
import { DEFAULT_AVATAR_WEBP } from '../pictures/default-avatar.ts';
import { emoji } from '../pictures/emoji.ts';
import { landscape } from '../pictures/landscape.ts';

const NOTE = '<p>This is a stand-in server. A real one would show its web app here.</p>';

const picture = (folder: string, draw: (name: string) => Uint8Array | undefined) =>
  open(`GET /system/${folder}/:id.png`, ({ id }) => ({
    status: 200,
    headers: { 'content-type': 'image/png' },
    body: found(draw(id)),
  }));

/** GoToSocial and snac have no web app that knows the reader, so they show only what anybody may see. */
function hasPage({ profile }: World, { visibility, localOnly }: Post): boolean {
  if (profile.software === 'gotosocial') return visibility === 'public' && !localOnly;
  return profile.software !== 'snac' || visibility === 'public' || visibility === 'unlisted';
}

function postPage({ world, id }: Call) {
  const post = world.posts.get(id);
  if (!post || !hasPage(world, post)) return htmlPage('404 Not Found', '', 404);
  const shown = canSee(undefined, post) ? escapeHtml(post.text) : 'This post is not public.';
  return htmlPage(escapeHtml(post.author.displayName), `<p>${shown}</p>${NOTE}`);
}

/** Pictures, and the pages that a click on a notification opens. */
export const webRoutes = [
  picture('avatars', avatar),
  picture('emoji', emoji),
  picture('media', landscape),
  open('GET /assets/default_avatars/:id.webp', () => ({
    status: 200,
    headers: { 'content-type': 'image/webp' },
    body: DEFAULT_AVATAR_WEBP,
  })),
  open('GET /(?:@[^/]+|@[^/]+/statuses|[^/]+/p)/:id', postPage),
  open(
    'GET /(?:@[^/]+|tags/[^/]+|collections/[^/]+|notifications|notifications/requests|follow_requests)?',
    () => htmlPage('Stand-in', NOTE),
  ),
];
