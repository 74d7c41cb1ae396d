import { quirksOf } from './quirks.ts';
import type { Person, Post } from './types.ts';

/** Addresses on the user's own server, where they are signed in, as far as it has such pages. */
export interface WebPages {
  post(post: Pick<Post, 'id' | 'author' | 'url'>): string;
  person(person: Pick<Person, 'acct'> & Partial<Pick<Person, 'url'>>): string;
  readonly notifications: string;
  readonly requests: string;
  readonly followRequests: string;
  report(id: string): string;
  warning(id: string): string;
  readonly severed: string;
}

export function webPages(origin: string, software: string): WebPages {
  const { pages } = quirksOf(software);
  const notifications = origin + (pages.notifications ?? '/');
  const at = (path: string | undefined, otherwise = notifications) => (path ? origin + path : otherwise);
  return {
    post: (post) => at(pages.post?.(post), post.url),
    person: (person) => at(pages.person?.(person), person.url),
    notifications,
    requests: at(pages.requests),
    followRequests: at(pages.followRequests),
    report: (id) => at(pages.report?.(id)),
    warning: (id) => at(pages.warning?.(id)),
    severed: at(pages.severed),
  };
}
