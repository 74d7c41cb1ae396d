import { actionRules, type BannerButton, type OfferedAction } from '../../../shared/actions.ts';
import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import { offeredActions } from '../../inbox/offered-actions.ts';
import { newerId } from '../../mastodon/ids.ts';
import { askServer } from '../support/server-calls.ts';
import type { Outbox } from './outbox-sender.ts';
import type { Reading } from './read-marker.ts';
import { readRequests, type Requests } from '../fetch/request-loader.ts';
import type { SyncContext } from '../resources.ts';

interface ActionsParts {
  outbox: Outbox;
  reading: Reading;
  requests: Requests;
  onCleared(): void;
}

/** Turns what the user does into decisions for the outbox. */
export class Actions {
  constructor(
    private readonly context: SyncContext,
    private readonly parts: ActionsParts,
  ) {}

  dismiss(key: string): void {
    const { inbox } = this.context;
    const feed = inbox.feeds.get(key);
    if (feed) {
      this.parts.reading.readGroup(key);
      return feed.remove(() => true);
    }
    const group = inbox.list.get(key);
    if (!group) return;
    const { type, post, newestId: throughId } = group;
    const ids = inbox.list.memberIds(key);
    this.parts.outbox.add(
      [{ kind: 'dismiss', key, type, postId: post?.id, ids, throughId }],
      t('undo.dismissed'),
    );
  }

  /**
   * Never queued: sent later, it would delete notifications that the user has not seen.
   * The server deletes the held ones too, so it goes ahead only if the user was told of them all.
   */
  async clearAll(toldHeld: number): Promise<void> {
    const { inbox } = this.context;
    const cleared = inbox.list.all();
    const emptiedRequests = await askServer(this.context, async (api) => {
      const held = (await api.policy())?.pendingNotifications ?? 0;
      if (held > toldHeld) {
        this.parts.onCleared();
        throw new UserError(t('clear.moreHeld', { held }));
      }
      const requests = held > 0 ? await readRequests((next) => api.requests(next)) : [];
      await api.clear();
      return requests;
    });
    for (const { key, newestId } of cleared) inbox.dismissLocally(key, newestId);
    for (const key of inbox.feeds.keys()) this.dismiss(key);
    inbox.unloadedUnread = 0;
    // The server goes on listing them, although accepting would release nothing.
    this.parts.outbox.add(
      emptiedRequests.map(({ id }) => ({ kind: 'request', requestId: id, accept: false })),
    );
    this.parts.onCleared();
  }

  act({ action, targetId, acct }: OfferedAction): void {
    const { state, inbox, clock } = this.context;
    // The server then notifies the user of the follow that they have just allowed.
    if (action === 'accept')
      state.ledger.expectFollow(targetId, this.context.client()?.serverNow() ?? clock.now());
    if (actionRules(action).hides === 'person')
      for (const feed of inbox.feeds.values()) feed.remove(({ author }) => author.id === targetId);
    this.parts.outbox.add([{ kind: 'action', action, targetId, acct, throughId: this.newestId() }]);
  }

  /** Without `personId`, all that are listed. */
  answerRequests(personId: string | undefined, accept: boolean): void {
    const answered = this.parts.requests.pending.filter(
      ({ sender }) => (personId ?? sender.id) === sender.id,
    );
    if (answered.length === 0) return;
    this.parts.outbox.add(
      answered.map(({ id }) => ({ kind: 'request', requestId: id, accept })),
      accept ? undefined : t('undo.requestsDismissed', { count: answered.length }),
    );
  }

  dismissAnnouncement(id: string): void {
    this.parts.outbox.add([{ kind: 'announcement', id }]);
  }

  pressBannerButton(key: string, button: BannerButton): void {
    const { inbox } = this.context;
    const group = inbox.group(key);
    const offered = group && offeredActions(group, inbox.viewer).find(({ action }) => action === button);
    this.parts.reading.readGroup(key);
    if (offered) this.act(offered);
  }

  private newestId(): string {
    return this.context.inbox.list.all().reduce((newest, { newestId }) => newerId(newestId, newest), '');
  }
}
