import { CircleAlert, FilePen, Hourglass } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { DraftView } from '../../shared/view.ts';

const ICONS = {
  editing: FilePen,
  failed: CircleAlert,
  sending: Hourglass,
  waiting: Hourglass,
  checking: Hourglass,
};

export function DraftLine({ draft }: { draft: DraftView }) {
  const state = draft.state === 'editing' && draft.problem ? 'failed' : draft.state;
  const Icon = ICONS[state];
  return (
    <span class="draft-line" data-state={state}>
      <Icon />
      <strong>{t(`drafts.state.${state}`)}</strong>
      <bdi translate={false}>{draft.text}</bdi>
    </span>
  );
}
