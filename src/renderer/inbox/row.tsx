import { BellOff, Bookmark, Repeat2, Star } from 'lucide-preact';
import { Component } from 'preact';
import { useId, useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { PostView, RowView } from '../../shared/view.ts';
import { RowReply } from '../compose/row-reply.tsx';
import { Post } from '../post/post.tsx';
import { Age } from '../ui/age.tsx';
import { RichText } from '../ui/rich-text.tsx';
import { RowAnswers, RowFrame, RowToolbar } from '../ui/row-frame.tsx';
import { Faces, PeopleList } from './people.tsx';
import { isOwnPost, rowActions } from './row-actions.ts';
import { Details, FollowBack, InReplyTo } from './row-parts.tsx';
import { iconOfRow } from './type-icons.ts';
import { useUnfolding } from './use-unfolding.ts';

interface RowProps {
  row: RowView;
  /** Whether rows of several accounts are mixed. */
  namesAccount: boolean;
}

/** What the user has done with the post stays visible when the toolbar is not. */
function Marks({ post }: { post: PostView }) {
  return (
    <span class="marks">
      {post.favourited && <Star role="img" aria-label={t('row.favourited')} />}
      {post.boosted && <Repeat2 role="img" aria-label={t('row.boosted')} />}
      {post.bookmarked && <Bookmark role="img" aria-label={t('row.bookmarked')} />}
      {post.threadMuted && <BellOff role="img" aria-label={t('row.threadMuted')} />}
    </span>
  );
}

function RowContent({ row, namesAccount }: RowProps) {
  const id = useId();
  const [showsPeople, setShowsPeople] = useState(false);
  const { post, account } = row;
  const actions = rowActions(row);
  useUnfolding(row.id);
  const Icon = iconOfRow(row);
  const isBrief = post !== undefined && row.type !== 'poll' && isOwnPost(account, post);
  const hasFaces = row.people.length > 0;
  const headline = (
    <p class="headline" id={id}>
      <RichText nodes={row.headline} />
    </p>
  );

  return (
    <RowFrame
      id={row.id}
      labelledBy={id}
      describedBy={`${id}-unread ${id}-body`}
      actions={actions}
      unread={row.unread}
    >
      <span class="row-type">
        <Icon />
      </span>
      <div class="row-top">
        {hasFaces ? (
          <Faces row={row} open={showsPeople} onToggle={() => setShowsPeople(!showsPeople)} />
        ) : (
          headline
        )}
        <span class="row-meta">
          {post && <Marks post={post} />}
          <Age at={row.at} />
          {row.unread && <span class="dot" id={`${id}-unread`} role="img" aria-label={t('row.unread')} />}
        </span>
        <RowToolbar actions={actions} />
      </div>
      <div class="row-body">
        {hasFaces && (
          <div class="headline-line">
            {headline}
            <FollowBack row={row} />
          </div>
        )}
        {showsPeople && <PeopleList row={row} />}
        {post?.inReplyToId && !isBrief && <InReplyTo account={account} postId={post.inReplyToId} />}
        <div id={`${id}-body`} class="row-subject">
          {post && <Post key={post.id} post={post} brief={isBrief} />}
          <Details row={row} />
        </div>
        <RowAnswers actions={actions} />
        {namesAccount && <p class="hint recipient">{t('row.recipient', { account })}</p>}
        {post && row.canReply && <RowReply rowId={row.id} account={account} postId={post.id} />}
      </div>
    </RowFrame>
  );
}

/** A row that has not changed is the same object, so a busy group redraws only itself. */
export class Row extends Component<RowProps> {
  override shouldComponentUpdate({ row, namesAccount }: RowProps) {
    return row !== this.props.row || namesAccount !== this.props.namesAccount;
  }

  override render() {
    return <RowContent {...this.props} />;
  }
}
