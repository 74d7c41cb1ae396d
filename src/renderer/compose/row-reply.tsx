import { t } from '../../shared/messages/index.ts';
import { replyingTo } from '../state/navigation.ts';
import { findDraft, useSnapshot } from '../state/snapshot.ts';
import { useSelection } from '../state/store.ts';
import { focusedRow, focusOwnRow } from '../ui/row-focus.ts';
import { Composer } from './composer.tsx';
import { DraftLine } from './draft-line.tsx';

interface RowReplyProps {
  rowId: string;
  account: string;
  postId: string;
}

function ReplyBox({ rowId, account, postId }: RowReplyProps) {
  const view = useSnapshot(({ accounts }) => accounts.find((candidate) => candidate.account === account));
  function close() {
    if (focusedRow()?.dataset.row === rowId) focusOwnRow();
    if (replyingTo.get() === rowId) replyingTo.set(undefined);
  }
  return view ? <Composer account={view} inReplyToId={postId} onClose={close} /> : null;
}

/** The reply box of a row, or while it is closed, a reminder of the draft in it. */
export function RowReply(props: RowReplyProps) {
  const { rowId, account, postId } = props;
  const isOpen = useSelection(replyingTo, (id) => id === rowId);
  const draft = useSnapshot((snapshot) => findDraft(snapshot, { account, inReplyToId: postId }));
  if (isOpen) return <ReplyBox {...props} />;
  if (!draft) return null;
  return (
    <button type="button" class="fold" title={t('drafts.continue')} onClick={() => replyingTo.set(rowId)}>
      <DraftLine draft={draft} />
    </button>
  );
}
