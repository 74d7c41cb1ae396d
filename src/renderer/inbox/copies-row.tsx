import { Check, Copy, Flag, Rows3, X } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { ReportCopiesDialog } from '../decide/report-dialog.tsx';
import { Post } from '../post/post.tsx';
import { run } from '../state/commands.ts';
import { openDialog } from '../state/overlay.ts';
import { speak } from '../state/speech.ts';
import { Age } from '../ui/age.tsx';
import { type RowAction, RowAnswers, RowFrame, RowToolbar } from '../ui/row-frame.tsx';
import { type FoldedRow, openedFolds } from './fold-copies.ts';

/** Stands for mentions from strangers that say nearly the same. */
export function CopiesRow({ row, namesAccount }: { row: FoldedRow; namesAccount: boolean }) {
  const { account, key, copies, post } = row;
  const title = t('flood.similar', { count: copies.length });
  const showEach = () => openedFolds.set([...openedFolds.get(), row.id]);
  const markRead = () =>
    copies.forEach((copy) => run('markRead', { account, key: copy.key }, () => speak(t('spoken.read'))));
  const dismiss = () => run('dismiss', { account, key, otherKeys: copies.slice(1).map((copy) => copy.key) });
  const canReport = row.actions.some(({ action }) => action === 'report');
  const report = () => openDialog(<ReportCopiesDialog copies={copies} />);
  const actions: RowAction[] = [
    ...(canReport
      ? [{ icon: Flag, key: '!', label: t('flood.reportAll'), place: 'answer', run: report } as const]
      : []),
    { icon: Rows3, key: 'Enter', label: t('flood.showEach'), place: 'answer', run: showEach },
    { icon: Check, key: 'm', label: t('action.mark-read'), place: 'menu', run: markRead },
    { icon: X, key: 'd', label: t('flood.dismissAll'), place: 'toolbar', run: dismiss },
  ];
  return (
    <RowFrame id={row.id} label={title} at={row.at} actions={actions} unread={row.unread}>
      <span class="row-type">
        <Copy />
      </span>
      <div class="row-top">
        <p class="headline">
          <strong>{title}</strong>
        </p>
        <span class="row-meta">
          <Age at={row.at} />
          {row.unread && <span class="dot" role="img" aria-label={t('row.unread')} />}
        </span>
        <RowToolbar actions={actions} />
      </div>
      <div class="row-body">
        <div class="row-subject">
          {post && <Post key={post.id} post={post} length={{ unfold: showEach }} brief />}
        </div>
        <RowAnswers actions={actions} />
        {namesAccount && <p class="hint recipient">{t('row.recipient', { account })}</p>}
      </div>
    </RowFrame>
  );
}
