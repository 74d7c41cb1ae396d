import { actionRules, UNDOING_ACTIONS, type UndoingAction } from '../../../shared/actions.ts';
import type { Paged, Reply } from '../../../shared/commands.ts';
import { TYPES, typeRules } from '../../../shared/notification-types.ts';
import type {
  AccountView,
  AnnouncementView,
  PersonView,
  PostView,
  RequestView,
  RowView,
  UndoView,
} from '../../../shared/view.ts';
import { isAlways, senderKindsOf } from '../../alerts/sender-rules.ts';
import { CopySets } from '../../inbox/copy-sets.ts';
import { GroupEntry } from '../../inbox/group-entry.ts';
import { reminderKeyOf } from '../../inbox/kept-rows.ts';
import { offeredOnPerson } from '../../inbox/offered-actions.ts';
import { personView, postView, type ViewContext } from '../../inbox/post-view.ts';
import { parseRichText } from '../../inbox/rich-text.ts';
import { pageOf, RowCache, rowIdOf, rowView } from '../../inbox/row-view.ts';
import { RowWindow } from '../../inbox/row-window.ts';
import { strangersIn, strangerView } from '../../inbox/stranger-view.ts';
import { filterOnPost, isListed } from '../../inbox/visibility.ts';
import type { Group, Post } from '../../mastodon/types.ts';
import { type WebPages, webPages } from '../../mastodon/web-pages.ts';
import { askServer } from '../support/server-calls.ts';
import type { Uses } from '../resources.ts';
import { listSilenced } from './silenced.ts';

export type Destination = { url: string } | { page: 'inbox' | 'requests' | 'sign-in'; rowId?: string };

const STOCK_LIMITS = { maxCharacters: 500, charactersPerUrl: 23 };
const SILENCING_TOPICS = UNDOING_ACTIONS.map((action) => actionRules(action).topic);

type Context = Uses<'account' | 'state' | 'inbox' | 'client' | 'isPopoverOpen' | 'report'>;

/** One account as the popover sees it. */
export class PopoverView {
  private readonly cache = new RowCache();
  private readonly copySets = new CopySets();
  private readonly window: RowWindow;

  constructor(private readonly context: Context) {
    this.window = new RowWindow(context.inbox);
  }

  account() {
    const { inbox, account, state } = this.context;
    const { personId: id, handle, displayName, avatarUrl, origin } = account;
    const [{ server }, { policy }] = [inbox.viewer, state.requests.lists];
    const acct = handle.split('@')[0] ?? handle;
    const stored = { id, acct, displayName, avatarUrl, url: undefined, emojis: [] };
    const { maxCharacters, charactersPerUrl } = server ?? STOCK_LIMITS;
    const actions = state.outbox.flatMap(({ decision, refusedSignIn }) =>
      decision.kind === 'action' ? { ...decision, lacksScope: refusedSignIn === account.signedInAt } : [],
    );
    return {
      origin,
      self: personView(state.details.profile ?? stored, this.pages),
      loaded: inbox.list.loaded,
      hasOlder: state.hasOlderPages || this.window.hasMore,
      held: policy?.pendingNotifications ?? 0,
      kept: inbox.keptCount(),
      unsent: state.outbox.filter((entry) => !state.undoable.has(entry.id)).length,
      limits: { maxCharacters, charactersPerUrl, countsCodePoints: server?.countsCodePoints },
      can: { ...server?.can, policy: policy !== undefined },
      unpermitted: actions.filter(({ lacksScope }) => lacksScope).map(({ action }) => action),
      unsentSilencing: actions
        .filter(({ action }) => action !== 'follow' && SILENCING_TOPICS.includes(actionRules(action).topic))
        .map(({ action, targetId, acct: name }) => ({ action, targetId, acct: name })),
    } satisfies Partial<AccountView>;
  }

  undos(): UndoView[] {
    const { state } = this.context;
    const account = this.context.account.handle;
    return Array.from(state.undoable, ([id, { message, until }]) => ({ id, account, message, until }));
  }

  /** Newest first, each with the time by which it is placed among other accounts' rows. */
  rows(): { describe: () => RowView; placedAt: number }[] {
    const { inbox, isPopoverOpen } = this.context;
    const context = this.viewContext();
    const groups = this.window.take();
    // Rows given to a closed popover hold no place, or its next opening would reach all the way down to them.
    if (!isPopoverOpen()) this.window.reset();
    const describe = (group: Group) => {
      const unread = inbox.isUnread(group.key, group.newestId) || this.context.state.dotted.has(group.key);
      const kept = inbox.kept.get(group.key);
      const state = {
        unread,
        followState: this.followState(group),
        senderFollowed: this.isFollowed(writerOf(group)),
        copySet: this.copySetOf(group),
        watch: inbox.feeds.get(group.key)?.watch,
        kept: kept && { remindAt: kept.remindAt },
        answered: this.isAnswered(group),
        silence: this.context.state.silences.reasonFor(group),
        senderKinds: group.actors[0] && senderKindsOf(group.actors[0], context.viewer.now),
      };
      return this.cache.of(group, state, context);
    };
    return groups.map(({ group, placedAt }) => ({ describe: () => describe(group), placedAt }));
  }

  requests(): RequestView[] {
    const context = this.viewContext();
    const { account, pages } = context;
    const { wouldBeFollowers, pending } = this.context.state.requests;
    const unlessHidden = (post: Post | undefined) =>
      post && filterOnPost(post, context.viewer)?.action !== 'hide' ? postView(post, context) : undefined;
    return [
      ...wouldBeFollowers.map((sender) => ({
        kind: 'follow' as const,
        sender,
        count: 0,
        lastPost: undefined,
      })),
      ...pending.map((request) => ({ kind: 'notifications' as const, ...request })),
    ].map(({ kind, sender, count, lastPost }) => ({
      id: `${account} ${kind} ${sender.id}`,
      account,
      kind,
      sender: personView(sender, pages),
      stranger: strangerView(sender, context),
      count,
      lastPost: unlessHidden(lastPost),
      actions: offeredOnPerson(sender, context, {
        answers: kind === 'follow' ? TYPES.follow_request.answers : [],
        post: lastPost,
      }),
    }));
  }

  announcements(): AnnouncementView[] {
    const { account, inbox } = this.context;
    return this.context.state.details.announcements
      .filter(({ id, read }) => !read && !inbox.overlay.dismissesAnnouncement(id))
      .map(({ id, html, emojis }) => ({
        id,
        account: account.handle,
        content: parseRichText(html, { emojis }),
      }));
  }

  /** `loadPages` is called only when every row that we hold is already shown. */
  async showOlder(loadPages: () => Promise<void>): Promise<void> {
    if (!this.window.hasMore) await loadPages();
    this.window.widen();
    this.context.report({ kind: 'rows-added' });
  }

  /** Where a click on a group's banner leads. */
  destinationOf(key: string): Destination {
    if (key === 'signed-out') return { page: 'sign-in' };
    const kept = this.context.inbox.kept.all().find((row) => reminderKeyOf(row.key) === key);
    if (kept) return { page: 'inbox', rowId: rowIdOf(this.context.account.handle, kept.key) };
    const group = this.context.inbox.group(key);
    if (key === 'requests' || group?.type === 'follow_request') return { page: 'requests' };
    if (!group) return { page: 'inbox' };
    const url = typeRules(group.type).answers ? undefined : pageOf(group, this.pages);
    return url ? { url } : { page: 'inbox', rowId: rowIdOf(this.context.account.handle, key) };
  }

  async listPeople(key: string, next: string | undefined): Promise<Paged<PersonView>> {
    const { list } = this.context.inbox;
    const page = this.context.state.listEnd.isGrouped
      ? await askServer(this.context, (api) => api.groupActors(key, next))
      : undefined;
    const isAnswered = page !== undefined && (page.items.length > 0 || next !== undefined);
    const people = isAnswered ? page.items : list.people(key);
    const { pages } = this;
    return {
      items: people.map((person) => personView(person, pages)),
      next: isAnswered ? page.next : undefined,
    };
  }

  async loadPost(postId: string): Promise<PostView> {
    return postView(await askServer(this.context, (api) => api.post(postId)), this.viewContext());
  }

  async listHeld(personId: string): Promise<RowView[]> {
    const { items } = await askServer(this.context, (api) => api.notificationsFrom(personId));
    const context = this.viewContext();
    const state = { unread: false, followState: undefined, watch: undefined };
    return items
      .filter((item) => item.held && isListed(item, context.viewer))
      .map((item) =>
        rowView(GroupEntry.fromItem({ ...item, groupKey: `held-${item.id}` }).group, state, context),
      );
  }

  listSilenced(undo: UndoingAction, next: string | undefined): Promise<Reply<'listSilenced'>> {
    return askServer(this.context, (api) => listSilenced(api, this.pages, undo, next));
  }

  peopleInView(): { senders: string[]; strangers: string[] } {
    const { state, inbox, isPopoverOpen } = this.context;
    if (!isPopoverOpen()) return { senders: [], strangers: [] };
    const groups = this.window.take().map(({ group }) => group);
    const { wouldBeFollowers, pending } = state.requests;
    const strangers = [
      ...groups.flatMap(strangersIn),
      ...wouldBeFollowers,
      ...pending.map(({ sender }) => sender),
    ];
    // Where no action depends on it, it is not worth a request for each person, as snac would need.
    const senderOf = inbox.viewer.server?.can.notify ? loneSenderOf : writerOf;
    return {
      senders: groups.flatMap((group) => senderOf(group) ?? []),
      strangers: strangers.map(({ id }) => id),
    };
  }

  reset(): void {
    this.window.reset();
    this.cache.clear();
  }

  private isAnswered({ type, post }: Group): boolean {
    const { answeredIds } = this.context.state.details;
    return Boolean(typeRules(type).addressesUser && post && answeredIds?.has(post.id));
  }

  private isFollowed(personId: string | undefined): boolean {
    if (personId === undefined) return false;
    const { state, inbox } = this.context;
    return state.relationships.get(personId)?.relationship?.following || inbox.overlay.follows(personId);
  }

  private copySetOf({ type, post }: Group): string | undefined {
    if (type !== 'mention' || !post || this.isFollowed(post.author.id)) return undefined;
    if (isAlways({ type, actor: post.author }, this.context.inbox.viewer)) return undefined;
    const isKnownStranger = this.context.state.relationships.get(post.author.id)?.relationship !== undefined;
    return isKnownStranger ? this.copySets.idOf(post) : undefined;
  }

  private followState(group: Group): RowView['followState'] {
    const personId = loneFollowerOf(group);
    if (personId === undefined) return undefined;
    const relationship = this.context.state.relationships.get(personId)?.relationship;
    if (relationship?.requested) return 'requested';
    if (relationship?.following || this.context.inbox.overlay.follows(personId)) return 'following';
    return relationship && 'none';
  }

  private get pages(): WebPages {
    return webPages(this.context.account.origin, this.context.inbox.viewer.server);
  }

  private viewContext(): ViewContext {
    const {
      account,
      inbox: { viewer, overlay },
      state,
    } = this.context;
    return {
      account: account.handle,
      viewer,
      overlay,
      pages: this.pages,
      preferences: state.details.preferences,
      relationshipTo: (id) => state.relationships.get(id)?.relationship,
      familiarTo: (id) => state.familiar.get(id)?.followers,
    };
  }
}

const writerOf = ({ type, actors }: Group): string | undefined =>
  typeRules(type).addressesUser ? actors[0]?.id : undefined;

const loneSenderOf = ({ type, actors }: Group): string | undefined =>
  typeRules(type).account !== 'user' && actors.length === 1 ? actors[0]?.id : undefined;

const loneFollowerOf = ({ type, count, actors }: Group): string | undefined =>
  type === 'follow' && count === 1 ? actors[0]?.id : undefined;
