import type { Paged } from '../../../shared/commands.ts';
import { TYPES } from '../../../shared/notification-types.ts';
import type {
  AccountStatus,
  AccountView,
  AnnouncementView,
  PersonView,
  PostView,
  RequestView,
  RowView,
} from '../../../shared/view.ts';
import { GroupEntry } from '../../inbox/group-entry.ts';
import { offeredOnPerson } from '../../inbox/offered-actions.ts';
import { personView, postView, type ViewContext } from '../../inbox/post-view.ts';
import { parseRichText } from '../../inbox/rich-text.ts';
import { RowCache, rowView } from '../../inbox/row-view.ts';
import { RowWindow } from '../../inbox/row-window.ts';
import { filterOnPost, isListed } from '../../inbox/visibility.ts';
import type { Group, Post } from '../../mastodon/types.ts';
import type { RelationshipLoader } from '../fetch/relationship-loader.ts';
import { askServer } from '../support/server-calls.ts';
import type { Reading } from '../send/read-marker.ts';
import type { ListLoader } from '../fetch/reconcile/list-loader.ts';
import type { Requests } from '../fetch/request-loader.ts';
import type { DetailsLoader } from '../fetch/details-loader.ts';
import type { SyncContext } from '../resources.ts';

const STOCK_LIMITS = { maxCharacters: 500, charactersPerUrl: 23 };

interface PresenterParts {
  details: DetailsLoader;
  list: ListLoader;
  reading: Reading;
  relationships: RelationshipLoader;
  requests: Requests;
}

/** One account as the popover sees it. */
export class PopoverView {
  private readonly cache = new RowCache();
  private readonly window: RowWindow;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: PresenterParts,
  ) {
    this.window = new RowWindow(context.inbox);
  }

  account(status: AccountStatus): Omit<AccountView, 'unsent' | 'push'> {
    const { inbox, account } = this.context;
    const { details, list, requests } = this.parts;
    const { maxCharacters, charactersPerUrl } = details.server ?? STOCK_LIMITS;
    const { schedule = false, clear = false } = details.server?.can ?? {};
    return {
      ...status,
      origin: account.origin,
      self: personView(details.self, details.pages),
      loaded: inbox.list.loaded,
      hasOlder: list.hasOlder || this.window.hasMore,
      held: requests.policy?.pendingNotifications ?? 0,
      limits: { maxCharacters, charactersPerUrl, countsCodePoints: details.server?.countsCodePoints },
      can: { policy: requests.policy !== undefined, schedule, clear },
    };
  }

  /** Newest first, each with the time by which it is placed among other accounts' rows. */
  rows(): { row: RowView; placedAt: number }[] {
    const { inbox, host } = this.context;
    const context = this.viewContext();
    const groups = this.window.take();
    // Rows given to a closed popover hold no place, or its next opening would reach all the way down to them.
    if (!host.isPopoverOpen()) this.window.reset();
    return groups.map(({ group, placedAt }) => {
      const unread = inbox.isUnread(group.key, group.newestId) || this.parts.reading.keepsDot(group.key);
      const state = {
        unread,
        followState: this.followState(group),
        watch: inbox.feeds.get(group.key)?.watch,
      };
      return { row: this.cache.of(group, state, context), placedAt };
    });
  }

  requests(): RequestView[] {
    const context = this.viewContext();
    const { account, pages } = context;
    const { wouldBeFollowers, pending } = this.parts.requests;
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
      count,
      lastPost: unlessHidden(lastPost),
      actions: offeredOnPerson(sender, kind === 'follow' ? TYPES.follow_request.answers : [], context.viewer),
    }));
  }

  announcements(): AnnouncementView[] {
    const { account, inbox } = this.context;
    return this.parts.details.announcements
      .filter(({ id, read }) => !read && !inbox.overlay.dismissesAnnouncement(id))
      .map(({ id, html, emojis }) => ({
        id,
        account: account.handle,
        content: parseRichText(html, { emojis }),
      }));
  }

  async loadOlder(): Promise<void> {
    if (!this.window.hasMore) await this.parts.list.loadOlder();
    this.window.widen();
    this.context.changed();
    this.loadFollowStates();
  }

  async listPeople(key: string, next: string | undefined): Promise<Paged<PersonView>> {
    const { list } = this.context.inbox;
    const page = this.parts.list.isGrouped
      ? await askServer(this.context, (api) => api.groupActors(key, next))
      : undefined;
    const isAnswered = page !== undefined && (page.items.length > 0 || next !== undefined);
    const people = isAnswered ? page.items : list.people(key);
    const { pages } = this.parts.details;
    return {
      items: people.map((person) => personView(person, pages)),
      next: isAnswered ? page.next : undefined,
    };
  }

  async loadPost(postId: string): Promise<PostView> {
    return postView(await askServer(this.context, (api) => api.post(postId)), this.viewContext());
  }

  async listHeld(personId: string): Promise<RowView[]> {
    const items = await askServer(this.context, (api) => api.notificationsFrom(personId));
    const context = this.viewContext();
    const state = { unread: false, followState: undefined, watch: undefined };
    return items
      .filter((item) => item.held && isListed(item, context.viewer))
      .map((item) =>
        rowView(GroupEntry.fromItem({ ...item, groupKey: `held-${item.id}` }).group, state, context),
      );
  }

  /** For "Follow back". Rows do without it when it cannot be had. */
  loadFollowStates(): void {
    if (!this.context.host.isPopoverOpen()) return;
    const followers = this.window.take().flatMap(({ group }) => loneFollowerOf(group) ?? []);
    this.parts.relationships.load(followers).then(
      () => this.context.changed(),
      () => undefined,
    );
  }

  popoverClosed(): void {
    this.window.reset();
    this.cache.clear();
  }

  private followState(group: Group): RowView['followState'] {
    const personId = loneFollowerOf(group);
    if (personId === undefined) return undefined;
    const relationship = this.parts.relationships.get(personId);
    if (relationship?.requested) return 'requested';
    if (relationship?.following || this.context.inbox.overlay.follows(personId)) return 'following';
    return relationship && 'none';
  }

  private viewContext(): ViewContext {
    const { account, inbox } = this.context;
    const { pages, preferences } = this.parts.details;
    return {
      account: account.handle,
      viewer: inbox.viewer,
      overlay: inbox.overlay,
      pages,
      preferences,
    };
  }
}

const loneFollowerOf = ({ type, count, actors }: Group): string | undefined =>
  type === 'follow' && count === 1 ? actors[0]?.id : undefined;
