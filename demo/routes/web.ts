import { htmlPage } from '../http/messages.ts';
import { open } from '../http/route.ts';
import { canSee } from '../model/posts.ts';
import { found } from '../model/refusal.ts';
import { escapeHtml } from '../model/text.ts';
import { avatar } from '../pictures/avatar.ts';
import { emoji } from '../pictures/emoji.ts';
import { landscape } from '../pictures/landscape.ts';

const NOTE = '<p>This is a stand-in server. A real one would show its web app here.</p>';

const picture = (folder: string, draw: (name: string) => Uint8Array | undefined) =>
  open(`GET /system/${folder}/:id.png`, ({ id }) => ({
    status: 200,
    headers: { 'content-type': 'image/png' },
    body: found(draw(id)),
  }));

/** Pictures, and the pages that a click on a notification opens. */
export const webRoutes = [
  picture('avatars', avatar),
  picture('emoji', emoji),
  picture('media', landscape),
  open('GET /@[^/]+/:id', ({ world, id }) => {
    const post = found(world.posts.get(id));
    const shown = canSee(undefined, post) ? escapeHtml(post.text) : 'This post is not public.';
    return htmlPage(escapeHtml(post.author.displayName), `<p>${shown}</p>${NOTE}`);
  }),
  open('GET /(?:@[^/]+|tags/[^/]+|notifications|notifications/requests|follow_requests)?', () =>
    htmlPage('Stand-in', NOTE),
  ),
];
