import { currentLocale } from '../../shared/messages/index.ts';
import { typeRules } from '../../shared/notification-types.ts';
import type { Watch } from '../../shared/settings.ts';
import type { RichNode } from '../../shared/rich-text.ts';
import type { RowView } from '../../shared/view.ts';
import { POST_TOGGLES } from '../../shared/vocabulary.ts';
import type { WebPages } from '../mastodon/web-pages.ts';
import type { Group, Person } from '../mastodon/types.ts';
import { detailLines } from './details.ts';
import { headline } from './headline.ts';
import { canBeKept } from './kept-rows.ts';
import { isFromServer } from './kinds.ts';
import { canReplyTo, offeredActions } from './offered-actions.ts';
import { displayName } from './plain-text.ts';
import { personView, postView, type ViewContext } from './post-view.ts';
import { emojiText } from './rich-text.ts';
import { strangersIn, strangerView } from './stranger-view.ts';
import { filterOnPost } from './visibility.ts';

const MAX_PEOPLE = 5;

/** What a row shows beside its group. */
interface RowState extends Pick<RowView, 'unread' | 'followState' | 'silence' | 'senderKinds' | 'copySet'> {
  watch: Watch | undefined;
  senderFollowed?: boolean;
  kept?: RowView['kept'];
  answered?: boolean;
}

export const rowIdOf = (account: string, key: string): string => `${account} ${key}`;

/** What opening a group opens. Absent where the web has no page for the user. */
export function pageOf(
  { type, post, detail, actors: [sender], count }: Group,
  pages: WebPages,
): string | undefined {
  const detailId = detail && 'id' in detail ? detail.id : undefined;
  const { page } = typeRules(type);
  switch (page) {
    case 'post':
    case 'person':
      // A type that we do not know may be about either.
      if (post) return pages.post(post);
      if (detail?.kind === 'move') return pages.person(detail.target);
      return sender && count === 1 ? pages.person(sender) : pages.notifications;
    case 'report':
    case 'warning':
    case 'collection':
      return detailId === undefined ? undefined : pages[page](detailId);
    case 'severed':
    case 'notifications':
      return pages[page];
  }
}

export function rowView(
  group: Group,
  {
    unread,
    followState,
    watch,
    silence,
    senderKinds,
    copySet,
    senderFollowed = false,
    kept,
    answered = false,
  }: RowState,
  context: ViewContext,
): RowView {
  const { account, pages, viewer } = context;
  const { key, type, newestId, count } = group;
  const nameOf = (person: Person): RichNode => ({
    kind: 'element',
    tag: 'strong',
    children: emojiText(displayName(person), person.emojis),
  });
  const people = isFromServer(type) ? [] : group.actors.slice(0, MAX_PEOPLE);
  return {
    id: rowIdOf(account, key),
    account,
    key,
    type,
    newestId,
    at: group.latestAt,
    count,
    unread,
    headline: headline(group, { selfId: viewer.selfId, named: 2, nameOf, watch }),
    shortHeadline: headline(group, { selfId: viewer.selfId, named: 1, nameOf, watch, short: true }),
    people: people.map((person) => personView(person, pages)),
    post: group.post && postView(group.post, context),
    details: detailLines(group.detail),
    pageUrl: pageOf(group, pages),
    actions: offeredActions(group, context),
    strangers: strangersIn(group).map((person) => strangerView(person, context)),
    canReply: canReplyTo(group),
    canKeep: canBeKept(group),
    kept,
    answered,
    senderFollowed,
    followState,
    silence,
    senderKinds,
    copySet,
  };
}

/** Gives the same object for a row that has not changed, which then need not cross to the popover again. */
export class RowCache {
  private rows = new WeakMap<Group, { fingerprint: string; row: RowView }>();

  of(group: Group, state: RowState, context: ViewContext): RowView {
    const fingerprint = fingerprintOf(group, state, context);
    const cached = this.rows.get(group);
    if (cached?.fingerprint === fingerprint) return cached.row;
    const row = rowView(group, state, context);
    this.rows.set(group, { fingerprint, row });
    return row;
  }

  clear(): void {
    this.rows = new WeakMap();
  }
}

function fingerprintOf(group: Group, state: RowState, context: ViewContext): string {
  const { post } = group;
  const { overlay, viewer, preferences, relationshipTo, familiarTo } = context;
  const actions = offeredActions(group, context).map(({ action }) => action);
  const ties = strangersIn(group).map(({ id }) => [
    overlay.tiesTo(id, relationshipTo(id)),
    familiarTo(id)?.count,
  ]);
  const toggles = post && POST_TOGGLES.map((toggle) => overlay.toggleOf(post, toggle));
  const filters = [post, post?.quote].map((shown) => shown && filterOnPost(shown, viewer));
  return JSON.stringify([
    state,
    actions,
    ties,
    toggles,
    filters,
    preferences,
    viewer.server,
    currentLocale(),
  ]);
}
