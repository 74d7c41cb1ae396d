import type { EngineCommandName, Handlers } from '../../shared/commands.ts';
import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { Policy } from '../../shared/vocabulary.ts';
import { tomorrowMorning } from '../alerts/quiet-time.ts';
import type { Api } from '../mastodon/client-api.ts';
import type { PolicyState } from '../mastodon/types.ts';
import { cancelScheduled, reschedule } from '../account/send/posting/scheduled-changes.ts';
import { listScheduled } from '../account/send/posting/scheduled.ts';
import { askServer } from '../account/support/server-calls.ts';
import type { EngineOptions } from './engine-api.ts';
import type { NoticeList } from './notice-list.ts';
import type { Sessions } from './sessions.ts';
import type { SharedResources } from '../account/resources.ts';

/** A command that needs no reply becomes an event. One that does goes to the part that can answer it. */
export function createCommands(
  host: SharedResources & EngineOptions,
  sessions: Sessions,
  notices: NoticeList,
): Handlers<EngineCommandName> {
  const { settings } = host.storage;
  const of = (account: string) => sessions.get(account).parts;
  const resourcesOf = (account: string) => sessions.get(account).resources;
  const ask = <Value>(account: string, call: (api: Api) => Promise<Value>) =>
    askServer(resourcesOf(account), call);
  const setPause = (pausedUntil: string) => settings.update((current) => ({ ...current, pausedUntil }));

  return {
    markAllRead: ({ account }) => sessions.handle({ kind: 'mark-all-read' }, account),
    markRead: ({ account, key }) => sessions.handle({ kind: 'mark-read', key }, account),
    rowsShown({ rows }) {
      if (!settings.get().markReadOnOpen || !host.isPopoverOpen()) return;
      for (const { handle } of host.storage.accounts.get())
        sessions
          .find(handle)
          ?.handle({ kind: 'rows-shown', rows: rows.filter((row) => row.account === handle) });
    },
    keep: ({ account, key, remindAt }) => sessions.handle({ kind: 'keep', key, remindAt }, account),
    stopKeeping: ({ account, key }) => sessions.handle({ kind: 'stop-keeping', key }, account),
    dismiss: ({ account, key, otherKeys = [] }) =>
      sessions.handle({ kind: 'dismiss', keys: [key, ...otherKeys] }, account),
    undo: ({ account, id }) => sessions.handle({ kind: 'undo', id }, account),
    act: ({ account, ...chosen }) => sessions.handle({ kind: 'act', chosen }, account),
    discardUnpermitted: ({ account }) => sessions.handle({ kind: 'discard-unpermitted' }, account),
    answerRequests: ({ account, personId, accept }) =>
      sessions.handle({ kind: 'answer-requests', personId, accept }, account),
    dismissAnnouncement: ({ account, id }) => sessions.handle({ kind: 'dismiss-announcement', id }, account),
    dismissNotice: ({ id }) => notices.dismiss(id),

    clearAll: ({ account, held = 0 }) => of(account).decisions.clearAll(held),
    async loadOlder({ account }) {
      const withOlder = sessions.some(account).filter((session) => session.view().hasOlder);
      await Promise.all(withOlder.map(({ parts }) => parts.popover.showOlder(() => parts.list.loadOlder())));
    },
    listPeople: ({ account, key, next }) => of(account).popover.listPeople(key, next),
    loadPost: ({ account, postId }) => of(account).popover.loadPost(postId),
    listHeld: ({ account, personId }) => of(account).popover.listHeld(personId),
    listSilenced: ({ account, undo, next }) => of(account).popover.listSilenced(undo, next),
    loadServerRules: ({ account }) => ask(account, (api) => api.serverRules()),
    previewDomainBlock: ({ account, domain }) => ask(account, (api) => api.previewDomainBlock(domain)),
    answerFloodOffer: ({ account, remedy }) => of(account).floodRemedy.answer(remedy),
    endHoldingStrangers: ({ account }) => of(account).floodRemedy.endHold(),
    loadPolicy: ({ account }) => ask(account, (api) => api.policy()).then(policyView),
    async setPolicy({ account, key, choice }) {
      const policy = await ask(account, (api) => api.writePolicy(key, choice));
      of(account).floodRemedy.policyChosen(key);
      return policyView(policy);
    },
    loadLists: async ({ account }) => (await ask(account, (api) => api.lists())) ?? [],
    setSettings: (input) => settings.update((current) => ({ ...current, ...input.settings })),
    setRules: ({ account, rules }) =>
      settings.update((current) => ({
        ...current,
        accounts: { ...current.accounts, [sessions.get(account).record.handle]: rules },
      })),
    pause({ until }) {
      if (until === 'resumed') return setPause(until);
      const at = until === 'tomorrow' ? tomorrowMorning(host.clock.now(), host.timeZone()) : until;
      setPause(new Date(at).toISOString());
    },
    resume: () => setPause(''),
    retry({ account }) {
      host.keychain.allowPrompt?.();
      sessions.handle({ kind: 'retry' }, account);
    },

    openDraft: ({ account, inReplyToId }) => of(account).composer.open(inReplyToId),
    editDraft: ({ account, ...draft }) => of(account).composer.edit(draft),
    sendDraft: ({ account, inReplyToId }) => of(account).composer.send(inReplyToId),
    discardDraft: ({ account, inReplyToId }) => of(account).composer.discard(inReplyToId),
    quickReply: ({ account, inReplyToId, text }) => of(account).composer.quickReply(inReplyToId, text),
    listScheduled: ({ account, next }) => listScheduled(resourcesOf(account), next),
    reschedule: ({ account, id, scheduledAt }) => reschedule(resourcesOf(account), id, scheduledAt),
    cancelScheduled: ({ account, id }) => cancelScheduled(resourcesOf(account), id),
  };
}

function policyView(policy: PolicyState | undefined): Policy {
  if (!policy) throw new UserError(t('failure.unsupported'));
  return { rules: policy.rules, canDrop: policy.canDrop };
}
