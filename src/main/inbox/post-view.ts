/** People and posts in the shapes that the popover draws. */
import type { PersonView, PostView } from '../../shared/view.ts';
import type { WebPages } from '../mastodon/web-pages.ts';
import type {
  FamiliarFollowers,
  FilterRule,
  Person,
  Post,
  Preferences,
  Relationship,
} from '../mastodon/types.ts';
import type { Overlay } from './decisions.ts';
import { displayName } from './plain-text.ts';
import { cleanText, emojiText, parseRichText } from './rich-text.ts';
import { filterOnPost, type Viewer } from './visibility.ts';
import { readableHandle } from './rich-text/domain-names.ts';
import { dropLeadingHandles } from './rich-text/leading-handles.ts';

export interface ViewContext {
  account: string;
  viewer: Viewer;
  overlay: Overlay;
  pages: WebPages;
  preferences: Preferences | undefined;
  relationshipTo: (personId: string) => Relationship | undefined;
  familiarTo: (personId: string) => FamiliarFollowers | undefined;
}

export function personView(person: Person, pages: WebPages): PersonView {
  return {
    id: person.id,
    acct: readableHandle(person.acct),
    name: emojiText(displayName(person), person.emojis),
    avatarUrl: person.avatarUrl,
    pageUrl: pages.person(person),
  };
}

export function postView(post: Post, context: ViewContext): PostView {
  const { overlay, pages, preferences, viewer } = context;
  const filter = filterOnPost(post, viewer);
  const content = parseRichText(post.html, {
    emojis: post.emojis,
    mentions: post.mentions,
    hideQuoteLink: post.quote !== undefined,
    pageOfMention: (acct) => pages.person(post.mentions.find((mention) => mention.acct === acct) ?? { acct }),
  });
  return {
    id: post.id,
    author: personView(post.author, pages),
    shareUrl: post.url ?? pages.post(post),
    warning: post.spoilerText.trim() ? emojiText(post.spoilerText, post.emojis) : [],
    warningOpen: preferences?.expandSpoilers ?? false,
    content,
    gist: dropLeadingHandles(content, post.inReplyToId === undefined ? context.account : undefined),
    language: post.language,
    visibility: post.visibility,
    edited: post.editedAt !== undefined,
    inReplyToId: post.inReplyToId,
    media: post.media,
    mediaCovered: isMediaCovered(post, filter, preferences),
    poll: overlay.pollOf(post),
    quote: post.quote && postView(post.quote, context),
    filteredBy: filter && filter.action !== 'blur' ? cleanText(filter.title) : undefined,
    favourited: overlay.toggleOf(post, 'favourited'),
    boosted: overlay.toggleOf(post, 'boosted'),
    bookmarked: overlay.toggleOf(post, 'bookmarked'),
    threadMuted: overlay.toggleOf(post, 'threadMuted'),
  };
}

function isMediaCovered(
  post: Post,
  filter: FilterRule | undefined,
  preferences: Preferences | undefined,
): boolean {
  const expandMedia = preferences?.expandMedia ?? 'default';
  return (
    filter?.action === 'blur' || expandMedia === 'hide_all' || (post.sensitive && expandMedia === 'default')
  );
}
