import { quirksOf } from './quirks.ts';
import type { Person, Post, ServerInfo } from './types.ts';

/**
 * Addresses on the user's own server, where they are signed in, as far as it has such pages.
 * `undefined` where the web has no page that the user could open.
 */
export interface WebPages {
  post(post: Pick<Post, 'id' | 'author' | 'url' | 'visibility' | 'localOnly'>): string | undefined;
  person(person: Pick<Person, 'acct'> & Partial<Pick<Person, 'url'>>): string;
  collection(id: string): string | undefined;
  report(id: string): string | undefined;
  warning(id: string): string | undefined;
  readonly notifications: string | undefined;
  readonly severed: string | undefined;
}

export function webPages(
  origin: string,
  server: Pick<ServerInfo, 'software' | 'version'> | undefined,
): WebPages {
  const { pages: usual, pagesBeforeVersion4 } = quirksOf(server?.software ?? 'mastodon');
  const pages = (/^[123]\./.test(server?.version ?? '') && pagesBeforeVersion4) || usual;
  const at = (path: string | undefined) => path && origin + path;
  return {
    // A post's own address is opened as a stranger, who is shown only what is public.
    post: (post) =>
      at(pages.post?.(post)) ?? (post.visibility === 'public' && !post.localOnly ? post.url : undefined),
    person: (person) => at(pages.person?.(person)) ?? person.url ?? `${origin}/`,
    collection: (id) => at(pages.collection?.(id)),
    report: (id) => at(pages.report?.(id)),
    warning: (id) => at(pages.warning?.(id)),
    notifications: at(pages.notifications),
    severed: at(pages.severed),
  };
}
