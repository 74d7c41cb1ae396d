import { actionRules, type BannerButton, type ChosenAction } from '../../../shared/actions.ts';
import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import { type Decision, domainOf } from '../../inbox/decisions.ts';
import { offeredActions } from '../../inbox/offered-actions.ts';
import { newestOfIds } from '../../mastodon/ids.ts';
import { readRequests } from '../support/paging.ts';
import { askServer, serverNow } from '../support/server-calls.ts';
import type { OutboxSender } from './outbox-sender.ts';
import type { ReadMarker } from './read-marker.ts';
import type { Uses } from '../resources.ts';

type Context = Uses<
  'state' | 'inbox' | 'client' | 'clock' | 'report',
  'removeWatched' | 'dismissLocally' | 'setUnloadedUnread' | 'releaseKept' | 'expectFollow'
>;

const dismissalOf = ({ id }: { id: string }): Decision => ({ kind: 'request', requestId: id, accept: false });

/** Turns what the user does into decisions for the outbox. */
export class Decisions {
  constructor(
    private readonly context: Context,
    private readonly outbox: OutboxSender,
    private readonly readMarker: ReadMarker,
  ) {}

  /** They are undone together. */
  dismiss(keys: string[]): void {
    const { inbox, write } = this.context;
    for (const feed of keys.flatMap((key) => inbox.feeds.get(key) ?? [])) {
      this.readMarker.readGroup(feed.key);
      write.removeWatched(feed, () => true);
    }
    const decisions = keys
      .flatMap((key) => inbox.list.get(key) ?? inbox.kept.group(key) ?? [])
      .map(({ key, type, post, newestId: throughId }): Decision => {
        const ids = inbox.list.get(key) ? inbox.list.memberIds(key) : [throughId];
        return { kind: 'dismiss', key, type, postId: post?.id, ids, throughId };
      });
    if (decisions.length > 0) this.outbox.add(decisions, t('undo.dismissed', { count: decisions.length }));
  }

  /**
   * Never queued: sent later, it would delete notifications that the user has not seen.
   * The server deletes the held ones too, so it goes ahead only if the user was told of them all.
   */
  async clearAll(toldHeld: number): Promise<void> {
    const { inbox, write, report } = this.context;
    const cleared = inbox.list.all();
    const emptiedRequests = await askServer(this.context, async (api) => {
      const held = (await api.policy())?.pendingNotifications ?? 0;
      if (held > toldHeld) {
        report({ kind: 'server-list-changed' });
        throw new UserError(t('clear.moreHeld', { held }));
      }
      const requests = held > 0 ? await readRequests((next) => api.requests(next)) : [];
      await api.clear();
      return requests;
    });
    for (const { key, newestId } of cleared) write.dismissLocally(key, newestId);
    write.releaseKept();
    this.dismiss([...inbox.feeds.keys()]);
    write.setUnloadedUnread(0);
    // The server goes on listing them, although accepting would release nothing.
    this.outbox.add(emptiedRequests.map(dismissalOf));
    report({ kind: 'server-list-changed' });
  }

  act(chosen: ChosenAction): void {
    const { inbox, write, state } = this.context;
    const { action, targetId } = chosen;
    // The server then notifies the user of the follow that they have just allowed.
    if (action === 'accept') write.expectFollow(targetId, serverNow(this.context));
    // Mastodon deletes what a blocked domain's requests hold, and goes on listing them.
    const emptied = state.requests.pending.filter(
      ({ sender }) => action === 'block-domain' && domainOf(sender) === targetId,
    );
    const throughId = newestOfIds(inbox.list.all().map(({ newestId }) => newestId)) ?? '';
    this.outbox.add([{ kind: 'action', ...chosen, throughId }, ...emptied.map(dismissalOf)]);
    if (actionRules(action).hides === 'sender')
      for (const feed of inbox.feeds.values())
        write.removeWatched(feed, ({ author }) => inbox.overlay.silences(author));
  }

  /** Without `personId`, all that are listed. */
  answerRequests(personId: string | undefined, accept: boolean): void {
    const answered = this.context.state.requests.pending.filter(
      ({ sender }) => (personId ?? sender.id) === sender.id,
    );
    if (answered.length === 0) return;
    this.outbox.add(
      answered.map(({ id }) => ({ kind: 'request', requestId: id, accept })),
      accept ? undefined : t('undo.requestsDismissed', { count: answered.length }),
    );
  }

  /** `keys` are the banner's groups. An action is done on the first. */
  pressBannerButton(keys: string[], button: BannerButton): void {
    const { inbox } = this.context;
    const group = inbox.group(keys[0] ?? '');
    const offered = group && offeredActions(group, inbox).find(({ action }) => action === button);
    for (const key of keys) this.readMarker.readGroup(key);
    if (offered) this.act(offered);
  }
}
