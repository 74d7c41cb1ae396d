import { useEffect, useState } from 'preact/hooks';
import type { DraftView } from '../../shared/view.ts';
import { run, send } from '../state/commands.ts';
import { type DraftTarget, findDraft, snapshotCaughtUp, useSnapshot } from '../state/snapshot.ts';

type DraftFields = Pick<DraftView, 'text' | 'spoilerText' | 'visibility' | 'scheduledAt'>;

interface DraftEditor {
  fields: DraftFields;
  localOnly: DraftView['localOnly'];
  state: DraftView['state'];
  problem: string | undefined;
  /** False while there is only what was filled in for the user. */
  isStored: boolean;
  edit: (changes: Partial<DraftFields>) => void;
  submit: () => void;
  discard: () => void;
}

/** The fields are held here, so that typing never waits for a snapshot. Each change is stored at once. */
export function useDraft(opened: DraftView, onFinished: () => void): DraftEditor {
  const target: DraftTarget = { account: opened.account, inReplyToId: opened.inReplyToId };
  const stored = useSnapshot((snapshot) => findDraft(snapshot, target));
  const [fields, setFields] = useState<DraftFields>(opened);
  const [phase, setPhase] = useState<'editing' | 'handing-over' | 'queued'>(
    opened.state === 'editing' ? 'editing' : 'queued',
  );
  const [refusal, setRefusal] = useState<string | undefined>(undefined);

  useEffect(() => {
    if (phase === 'queued' && !stored) onFinished();
  }, [phase, stored]);

  function edit(changes: Partial<DraftFields>) {
    const { text, spoilerText, visibility, scheduledAt } = { ...fields, ...changes };
    const next = { text, spoilerText, visibility, scheduledAt };
    setFields(next);
    setPhase('editing');
    setRefusal(undefined);
    void send('editDraft', { ...target, ...next }).then(
      (outcome) => outcome.ok || setRefusal(outcome.message),
    );
  }

  async function submit() {
    setPhase('handing-over');
    setRefusal(undefined);
    const outcome = await send('sendDraft', target);
    if (outcome.ok) await snapshotCaughtUp();
    else setRefusal(outcome.message);
    setPhase(outcome.ok ? 'queued' : 'editing');
  }

  const isOnItsWay = phase === 'handing-over' || (phase === 'queued' && !stored);
  return {
    fields,
    localOnly: stored?.localOnly ?? opened.localOnly,
    state: isOnItsWay ? 'sending' : (stored?.state ?? 'editing'),
    problem: isOnItsWay ? undefined : (refusal ?? stored?.problem),
    isStored: stored !== undefined,
    edit,
    submit: () => void submit(),
    discard: () => run('discardDraft', target, onFinished),
  };
}
