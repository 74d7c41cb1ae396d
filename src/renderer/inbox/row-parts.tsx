import { Check, CornerLeftUp } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RowView } from '../../shared/view.ts';
import { Excerpt } from '../post/excerpt.tsx';
import { ParentPost } from '../post/parent-post.tsx';
import { run } from '../state/commands.ts';
import { Button } from '../ui/button.tsx';
import { Link } from '../ui/rich-text.tsx';
import { focusOwnRow } from '../ui/row-focus.ts';

export function InReplyTo({ account, postId }: { account: string; postId: string }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="aside-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        <CornerLeftUp />
        {t(open ? 'row.hideParent' : 'row.showParent')}
      </button>
      {open && <ParentPost account={account} postId={postId} />}
    </>
  );
}

export function Details({ row: { details, pageUrl } }: { row: RowView }) {
  if (details.length === 0) return null;
  return (
    <div class="details">
      <Excerpt nodes={details.map((line) => ({ kind: 'element', tag: 'p', children: [line] }))} />
      {pageUrl && <Link href={pageUrl}>{t('row.details')}</Link>}
    </div>
  );
}

export function FollowBack({ row: { account, followState, people } }: { row: RowView }) {
  const [person] = people;
  if (!followState || !person) return null;
  const follow = () => {
    focusOwnRow();
    run('act', { account, targetId: person.id, action: 'follow' });
  };
  return (
    <div class="follow-back">
      {followState === 'none' ? (
        <Button onClick={follow}>{t('action.follow')}</Button>
      ) : (
        <p class="settled">
          <Check />
          {t(`row.${followState}`)}
        </p>
      )}
    </div>
  );
}
