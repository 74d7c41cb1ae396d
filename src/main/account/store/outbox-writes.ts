import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import { type Decision, Overlay, topicOf } from '../../inbox/decisions.ts';
import { isAbove, olderId } from '../../mastodon/ids.ts';
import type { AccountState, OutboxEntry } from './account-state.ts';

const MAX_ENTRIES = 500;

/** The user's decisions. The list shows each at once, through the inbox's overlay. Times are monotonic. */
export function outboxWrites(state: AccountState) {
  const without = (gone: OutboxEntry[]) => state.outbox.filter((entry) => !gone.includes(entry));
  return {
    addDecisions(entries: OutboxEntry[]): void {
      const topics = new Set(entries.map(({ decision }) => topicOf(decision)));
      const kept = state.outbox.filter(({ decision }) => !topics.has(topicOf(decision)));
      if (kept.length + entries.length > MAX_ENTRIES && !topics.has('marker'))
        throw new UserError(t('outbox.full'));
      setDecisions(state, [...kept, ...entries]);
    },
    allowUndo: state.undoable.set.bind(state.undoable),
    endUndo: (id: string) => void state.undoable.delete(id),
    undo(id: string): void {
      if (!state.undoable.delete(id)) throw new UserError(t('undo.tooLate'));
      const kept = state.outbox.filter((entry) => entry.id !== id);
      setDecisions(state, kept);
    },
    noteOnEntry: (entry: OutboxEntry, note: Pick<OutboxEntry, 'mayHaveArrived' | 'refusedSignIn'>) =>
      void Object.assign(entry, note),
    dropDecisions: (entries: OutboxEntry[]) => setDecisions(state, without(entries)),
    markSent(entries: OutboxEntry[], at: number): void {
      const sent = [...state.sent, ...entries.map(({ decision }) => ({ decision, at }))];
      setDecisions(state, without(entries), sent.slice(-MAX_ENTRIES));
    },
    forgetSentBefore(time: number): void {
      const kept = state.sent.filter(({ at }) => at >= time);
      setDecisions(state, state.outbox, kept);
    },
  };
}

/** For a server that has lost the notifications above `limitId`: no decision may reach those that get their ids. */
export function limitDecisions(state: AccountState, limitId: string): void {
  const limited = <Entry extends { decision: Decision }>(entries: Entry[]) =>
    entries.flatMap((entry) => {
      const decision = limitedTo(limitId, entry.decision);
      return decision ? [{ ...entry, decision }] : [];
    });
  setDecisions(state, limited(state.outbox), limited(state.sent));
}

function setDecisions(state: AccountState, outbox: OutboxEntry[], sent = state.sent): void {
  state.outbox = outbox;
  state.sent = sent;
  state.inbox.overlay = new Overlay([...sent, ...outbox].map(({ decision }) => decision));
}

function limitedTo(limitId: string, decision: Decision): Decision | undefined {
  if (decision.kind === 'marker')
    return limitId ? { ...decision, id: olderId(decision.id, limitId) } : undefined;
  if (!('throughId' in decision)) return decision;
  const throughId = olderId(decision.throughId, limitId);
  if (decision.kind !== 'dismiss') return { ...decision, throughId };
  const ids = decision.ids.filter((id) => !isAbove(id, limitId));
  return ids.length > 0 ? { ...decision, ids, throughId } : undefined;
}
