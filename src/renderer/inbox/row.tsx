import { Component } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { typeRules } from '../../shared/notification-types.ts';
import type { RowView } from '../../shared/view.ts';
import { RowReply } from '../compose/row-reply.tsx';
import { RowStranger } from '../decide/stranger-card.tsx';
import { VoteButton } from '../decide/vote-button.tsx';
import { plainText } from '../format.ts';
import { ParentPost } from '../post/parent-post.tsx';
import { Post } from '../post/post.tsx';
import { hasPainted } from '../state/on-screen.ts';
import { useStore } from '../state/store.ts';
import { Age } from '../ui/age.tsx';
import { Handle } from '../ui/person.tsx';
import { RichText } from '../ui/rich-text.tsx';
import { RowAnswers, RowFrame, RowToolbar } from '../ui/row-frame.tsx';
import { CopiesRow } from './copies-row.tsx';
import { isFolded } from './fold-copies.ts';
import { OneLineHeadline } from './headline.tsx';
import { RowReminder } from './keeping.tsx';
import { PeopleList } from './people.tsx';
import { isOwnPost, rowActions } from './row-actions.ts';
import { Details, FollowBack, Marks, Portrait } from './row-parts.tsx';
import { SilenceNote } from './silence-note.tsx';
import { useUnfolding } from './use-unfolding.ts';

interface RowProps {
  row: RowView;
  /** Whether rows of several accounts are mixed. */
  namesAccount: boolean;
  isLookAlike: boolean;
}

/** A folded row spells out a handle only where it tells something. */
function placeOfHandle({ row, isLookAlike }: RowProps): 'beside-name' | 'own-line' | undefined {
  const { page, answers, addressesUser } = typeRules(row.type);
  if (page === 'person' || answers) return 'own-line';
  // Who is followed is known later than the row, so this one must not change its height.
  if (addressesUser) return isLookAlike || !row.senderFollowed ? 'beside-name' : undefined;
  return isLookAlike ? 'own-line' : undefined;
}

/** It has more elements than the rest of the row, and does not show in the first frame. */
const HoverToolbar: typeof RowToolbar = (props) => <>{useStore(hasPainted) && <RowToolbar {...props} />}</>;

function RowContent(props: RowProps) {
  const { row, namesAccount } = props;
  const { post, account } = row;
  const folding = useUnfolding(row.id);
  const { open } = folding;
  const folded = open ? undefined : { unfold: folding.toggle };
  const actions = rowActions(row);
  const isOwn = post !== undefined && isOwnPost(account, post);
  const person = row.count === 1 ? row.people[0] : undefined;
  const handlePlace = open ? 'own-line' : placeOfHandle(props);
  const answers = <RowAnswers actions={actions} />;

  return (
    <RowFrame id={row.id} label={plainText(row.headline)} at={row.at} actions={actions} unread={row.unread}>
      <Portrait row={row} />
      <div class="row-top">
        {open ? (
          <p class="headline unfolded">
            <RichText nodes={row.headline} />
          </p>
        ) : (
          <OneLineHeadline
            nodes={row.shortHeadline}
            handleOf={handlePlace === 'beside-name' ? person : undefined}
          />
        )}
        <span class="row-meta">
          <Marks row={row} />
          <Age at={row.at} />
          {row.unread && <span class="dot" role="img" aria-label={t('row.unread')} />}
        </span>
        <HoverToolbar actions={actions} folding={folding} />
      </div>
      <div class="row-body">
        <div class="handle-line" data-follower={(person && row.type === 'follow') || undefined}>
          {person && handlePlace === 'own-line' && <Handle person={person} />}
          <FollowBack row={row} />
          {!post && answers}
        </div>
        {open && post?.inReplyToId && !isOwn && <ParentPost account={account} postId={post.inReplyToId} />}
        <div class="row-subject">
          {post && (
            <Post
              key={post.id}
              post={post}
              length={folded ?? 'whole'}
              brief={isOwn || row.type === 'poll'}
              showsOutcome={row.type === 'poll'}
            />
          )}
          <Details row={row} folded={folded} />
          <RowStranger row={row} open={open} />
        </div>
        {open && <VoteButton row={row} />}
        {open && row.count > 1 && row.people.length > 0 && <PeopleList row={row} />}
        {open && <SilenceNote row={row} />}
        {post && answers}
        {namesAccount && <p class="hint recipient">{t('row.recipient', { account })}</p>}
        <RowReminder row={row} />
        {post && row.canReply && <RowReply rowId={row.id} account={account} postId={post.id} />}
      </div>
    </RowFrame>
  );
}

/** A row that has not changed is the same object, so a busy group redraws only itself. */
export class Row extends Component<RowProps> {
  override shouldComponentUpdate({ row, namesAccount, isLookAlike }: RowProps) {
    const now = this.props;
    return row !== now.row || namesAccount !== now.namesAccount || isLookAlike !== now.isLookAlike;
  }

  override render() {
    const { row, namesAccount } = this.props;
    return isFolded(row) ? (
      <CopiesRow row={row} namesAccount={namesAccount} />
    ) : (
      <RowContent {...this.props} />
    );
  }
}
