import { t } from '../../shared/messages/index.ts';
import type { PersonAction, PostToggle } from '../../shared/vocabulary.ts';
import type { AlertAction } from '../alerts/alert.ts';
import { newerId } from '../mastodon/ids.ts';
import { askServer } from './failure-wording.ts';
import type { Outbox } from './outbox/outbox.ts';
import type { Reading } from './reading.ts';
import type { Requests } from './requests.ts';
import type { SyncContext } from './session/sync-context.ts';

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

  /** Never queued: sent later, it would delete notifications that the user has not seen. */
  async clearAll(): Promise<void> {
    const { inbox } = this.context;
    const cleared = inbox.list.all();
    await askServer(this.context, (api) => api.clear());
    for (const { key, newestId } of cleared) inbox.dismissLocally(key, newestId);
    for (const key of inbox.feeds.keys()) this.dismiss(key);
    inbox.unloadedUnread = 0;
    this.context.state.save();
    this.context.changed();
    this.parts.onCleared();
  }

  togglePost(postId: string, toggle: PostToggle, on: boolean): void {
    this.parts.outbox.add([{ kind: 'toggle', postId, toggle, on }]);
  }

  actOnPerson(personId: string, action: PersonAction): void {
    this.parts.outbox.add([{ kind: 'person', personId, action, throughId: this.newestId() }]);
  }

  answerFollowRequest(personId: string, accept: boolean): void {
    const { state, clock } = this.context;
    // The server then notifies the user of the follow that they have just allowed.
    if (accept) state.ledger.expectFollow(personId, this.context.client()?.serverNow() ?? clock.now());
    this.parts.outbox.add([{ kind: 'follow-request', personId, accept, throughId: this.newestId() }]);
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

  pressBannerButton(key: string, action: AlertAction): void {
    const group = this.context.inbox.group(key);
    const sender = group?.actors[0];
    this.parts.reading.readGroup(key);
    if (sender && (action === 'accept' || action === 'reject'))
      this.answerFollowRequest(sender.id, action === 'accept');
    if (group?.post && action === 'favourite') this.togglePost(group.post.id, 'favourited', true);
    if (group?.post && action === 'mute-thread') this.togglePost(group.post.id, 'threadMuted', true);
  }

  private newestId(): string {
    return this.context.inbox.list.all().reduce((newest, { newestId }) => newerId(newestId, newest), '');
  }
}
