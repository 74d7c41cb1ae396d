import { actionThatSets } from '../../shared/actions.ts';
import type { EngineCommandName, Handlers } from '../../shared/commands.ts';
import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { Policy } from '../../shared/vocabulary.ts';
import { tomorrowMorning } from '../alerts/quiet-time.ts';
import type { Api } from '../mastodon/client-api.ts';
import type { PolicyState } from '../mastodon/types.ts';
import { askServer } from '../account/support/server-calls.ts';
import type { NoticeList } from './notice-list.ts';
import type { Sessions } from './sessions.ts';
import type { SessionHost } from '../account/resources.ts';

/** Sends each command to the part that carries it out. */
export function createCommands(
  host: SessionHost,
  sessions: Sessions,
  notices: NoticeList,
): Handlers<EngineCommandName> {
  const { settings } = host.storage;
  const of = (account: string) => sessions.get(account).parts;
  const ask = <Value>(account: string, call: (api: Api) => Promise<Value>) =>
    askServer(sessions.get(account).context, call);
  const setPause = (pausedUntil: string) => settings.update((current) => ({ ...current, pausedUntil }));

  async function askForPolicy(
    account: string,
    call: (api: Api) => Promise<PolicyState | undefined>,
  ): Promise<Policy> {
    const policy = await ask(account, call);
    if (!policy) throw new UserError(t('failure.unsupported'));
    return { rules: policy.rules, canDrop: policy.canDrop };
  }

  return {
    markAllRead: ({ account }) => sessions.some(account).forEach(({ parts }) => parts.reading.readAll()),
    markRead: ({ account, key }) => of(account).reading.readGroup(key),
    rowsShown({ rows }) {
      if (!settings.get().markReadOnOpen || !host.isPopoverOpen()) return;
      for (const { parts, record } of sessions.all()) {
        parts.reading.shown(rows.filter(({ account }) => account === record.handle));
      }
    },
    dismiss: ({ account, key }) => of(account).actions.dismiss(key),
    undo: ({ account, id }) => of(account).outbox.undo(id),
    clearAll: ({ account, held = 0 }) => of(account).actions.clearAll(held),
    async loadOlder({ account }) {
      await Promise.all(
        sessions
          .some(account)
          .filter((session) => session.view().hasOlder)
          .map(({ parts }) => parts.popover.loadOlder()),
      );
    },
    listPeople: ({ account, key, next }) => of(account).popover.listPeople(key, next),
    loadPost: ({ account, postId }) => of(account).popover.loadPost(postId),
    listHeld: ({ account, personId }) => of(account).popover.listHeld(personId),
    act: ({ account, ...offered }) => of(account).actions.act(offered),
    togglePost: ({ account, postId, toggle, on }) =>
      of(account).actions.act({ action: actionThatSets(toggle, on) ?? 'favourite', targetId: postId }),
    actOnPerson: ({ account, personId, action }) => of(account).actions.act({ action, targetId: personId }),
    answerFollowRequest: ({ account, personId, accept }) =>
      of(account).actions.act({ action: accept ? 'accept' : 'reject', targetId: personId }),
    answerRequests: ({ account, personId, accept }) => of(account).actions.answerRequests(personId, accept),
    dismissAnnouncement: ({ account, id }) => of(account).actions.dismissAnnouncement(id),
    dismissNotice({ id }) {
      notices.dismiss(id);
      host.changed();
    },

    loadPolicy: ({ account }) => askForPolicy(account, (api) => api.policy()),
    setPolicy: ({ account, key, choice }) => askForPolicy(account, (api) => api.writePolicy(key, choice)),
    loadLists: async ({ account }) => (await ask(account, (api) => api.lists())) ?? [],
    setSettings: (input) => settings.update((current) => ({ ...current, ...input.settings })),
    setRules: ({ account, rules }) =>
      settings.update((current) => ({
        ...current,
        accounts: { ...current.accounts, [sessions.get(account).record.handle]: rules },
      })),
    pause({ until }) {
      if (until === 'resumed') return setPause(until);
      setPause(
        new Date(
          until === 'tomorrow' ? tomorrowMorning(host.clock.now(), host.timeZone()) : until,
        ).toISOString(),
      );
    },
    resume: () => setPause(''),
    retry({ account }) {
      host.keychain.allowPrompt?.();
      for (const session of sessions.some(account)) session.retry();
    },

    openDraft: ({ account, inReplyToId }) => of(account).composer.open(inReplyToId),
    editDraft: ({ account, ...draft }) => of(account).composer.edit(draft),
    sendDraft: ({ account, inReplyToId }) => of(account).composer.send(inReplyToId),
    discardDraft: ({ account, inReplyToId }) => of(account).composer.discard(inReplyToId),
    quickReply: ({ account, inReplyToId, text }) => of(account).composer.quickReply(inReplyToId, text),
    listScheduled: ({ account, next }) => of(account).composer.listScheduled(next),
    reschedule: ({ account, id, scheduledAt }) => of(account).composer.reschedule(id, scheduledAt),
    cancelScheduled: ({ account, id }) => of(account).composer.cancelScheduled(id),
  };
}
