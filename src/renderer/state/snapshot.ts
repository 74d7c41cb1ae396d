import { SECOND_MS } from '../../shared/time.ts';
import type { DraftView, Snapshot } from '../../shared/view.ts';
import { createStore, useSelection } from './store.ts';

/** Changes arrive within a fraction of this, so a longer silence means that nothing changed. */
const SILENCE_MS = 2 * SECOND_MS;

export const snapshots = createStore<Snapshot | undefined>(undefined);

export function currentSnapshot(): Snapshot {
  const snapshot = snapshots.get();
  if (!snapshot) throw new Error('Nothing is drawn before the first snapshot.');
  return snapshot;
}

export const useSnapshot = <Part>(select: (snapshot: Snapshot) => Part): Part =>
  useSelection(snapshots, () => select(currentSnapshot()));

/** A command's reply can overtake the snapshot that shows its effect. This waits for that snapshot. */
export function snapshotCaughtUp(): Promise<void> {
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    };
    const timer = setTimeout(finish, SILENCE_MS);
    const unsubscribe = snapshots.subscribe(finish);
  });
}

export type DraftTarget = Pick<DraftView, 'account' | 'inReplyToId'>;

export const findDraft = ({ drafts }: Snapshot, { account, inReplyToId }: DraftTarget) =>
  drafts.find((draft) => draft.account === account && draft.inReplyToId === inReplyToId);
