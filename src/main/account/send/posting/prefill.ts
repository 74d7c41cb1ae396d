import { VISIBILITIES, type Visibility } from '../../../../shared/vocabulary.ts';
import type { NewPost, Post } from '../../../mastodon/types.ts';
import type { PostingDefaults } from './draft-store.ts';

/** The narrowest default that Mastodon lets a user choose, so never wider than the real one. */
const UNKNOWN_DEFAULT: Visibility = 'private';

/** The server inherits nothing from a parent, so everything is spelled out here. */
export function prefill(
  parent: Post | undefined,
  selfId: string,
  defaults: PostingDefaults | undefined,
): NewPost {
  const usual = defaults?.visibility ?? UNKNOWN_DEFAULT;
  return {
    text: parent ? mentionsFor(parent, selfId) : '',
    spoilerText: parent?.spoilerText ?? '',
    visibility: parent ? replyVisibility(parent, usual) : usual,
    localOnly: parent?.localOnly,
    language: parent?.language ?? defaults?.language,
    inReplyToId: parent?.id,
    scheduledAt: undefined,
  };
}

/** For a reply whose parent cannot be read: it might be a private mention. */
export function prefillWithoutParent(inReplyToId: string | undefined): NewPost {
  return { ...prefill(undefined, '', undefined), visibility: 'direct', inReplyToId };
}

function replyVisibility(parent: Post, usual: Visibility): Visibility {
  const visibility = stricter(parent.visibility, usual);
  // Where "local" is a visibility, a followers-only post would go to followers on other servers.
  return parent.localOnly === 'visibility' && visibility === 'private' ? 'direct' : visibility;
}

function mentionsFor(parent: Post, selfId: string): string {
  const others = [parent.author, ...parent.mentions].filter(
    ({ id, acct }) => id !== selfId && !(parent.localOnly && acct.includes('@')),
  );
  const accts = new Map(others.map((person) => [person.id, person.acct]));
  return [...accts.values()].map((acct) => `@${acct} `).join('');
}

function stricter(a: Visibility, b: Visibility): Visibility {
  return VISIBILITIES.indexOf(a) > VISIBILITIES.indexOf(b) ? a : b;
}
