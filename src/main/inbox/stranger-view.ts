/** What one judges a stranger by. */
import type { StrangerView } from '../../shared/view.ts';
import { quirksOf } from '../mastodon/quirks.ts';
import type { Group, Person } from '../mastodon/types.ts';
import { offeredOnPerson } from './offered-actions.ts';
import { plainName } from './plain-text.ts';
import type { ViewContext } from './post-view.ts';
import { parseRichText } from './rich-text.ts';

/** The people of a row who get a card. */
export const strangersIn = ({ type, actors }: Group): Person[] =>
  type === 'follow' || type === 'follow_request' ? actors : [];

export function strangerView(person: Person, context: ViewContext): StrangerView {
  const { id, profile, emojis } = person;
  const { following, followedBy } = context.overlay.tiesTo(id, context.relationshipTo(id));
  const familiar = context.familiarTo(id);
  const hasCounts = !quirksOf(context.viewer.server?.software ?? '').countsNothing;
  return {
    personId: id,
    bio: parseRichText(profile?.bioHtml ?? '', { emojis }),
    joinedAt: profile?.createdAt,
    followers: hasCounts ? profile?.followers : undefined,
    posts: hasCounts ? profile?.posts : undefined,
    isBot: profile?.isBot ?? false,
    following,
    followedBy,
    familiar: familiar?.count ? { names: familiar.people.map(plainName), count: familiar.count } : undefined,
    actions: offeredOnPerson(person, context),
  };
}
