import { BellOff, Bookmark, ChartColumn, Check, Pin, Quote, Repeat2, Reply, Star } from 'lucide-preact';
import { useEffect, useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RowView } from '../../shared/view.ts';
import { Excerpt, type Folded } from '../post/excerpt.tsx';
import { run } from '../state/commands.ts';
import { speak } from '../state/speech.ts';
import { Button } from '../ui/button.tsx';
import { Avatar } from '../ui/person.tsx';
import { Link } from '../ui/rich-text.tsx';
import { focusOwnRow } from '../ui/row-focus.ts';
import { iconOfRow, isPrivateMention } from './type-icons.ts';

/** What the user has done with the post, and what a folded row leaves out of it. */
export function Marks({ row: { post, type, answered, kept } }: { row: RowView }) {
  if (!post) return null;
  return (
    <span class="marks">
      {post.poll && type !== 'poll' && (
        <ChartColumn class="held-back" role="img" aria-label={t('row.hasPoll')} />
      )}
      {post.quote && type !== 'quote' && (
        <Quote class="held-back" role="img" aria-label={t('row.hasQuote')} />
      )}
      {answered && <Reply role="img" aria-label={t('row.answered')} />}
      {post.favourited && <Star role="img" aria-label={t('row.favourited')} />}
      {post.boosted && <Repeat2 role="img" aria-label={t('row.boosted')} />}
      {post.bookmarked && <Bookmark role="img" aria-label={t('row.bookmarked')} />}
      {post.threadMuted && <BellOff role="img" aria-label={t('row.threadMuted')} />}
      {kept && <Pin role="img" aria-label={t('kept.mark')} />}
    </span>
  );
}

/** The first person's avatar with the type's icon on its corner, or the icon alone. */
export function Portrait({ row }: { row: RowView }) {
  const [person] = row.people;
  const Icon = iconOfRow(row);
  const icon = (
    <span class="row-type" data-private={isPrivateMention(row) || undefined}>
      <Icon />
    </span>
  );
  if (!person) return icon;
  return (
    <span class="portrait" title={`@${person.acct}`} translate={false}>
      <Avatar person={person} />
      {icon}
    </span>
  );
}

export function Details({ row: { details, pageUrl }, folded }: { row: RowView; folded: Folded | undefined }) {
  if (details.length === 0) return null;
  return (
    <div class="details">
      <Excerpt
        nodes={details.map((line) => ({ kind: 'element', tag: 'p', children: [line] }))}
        length={folded ?? 'whole'}
      />
      {pageUrl && !folded && <Link href={pageUrl}>{t('row.details')}</Link>}
    </div>
  );
}

export function FollowBack({ row: { account, followState, people } }: { row: RowView }) {
  const wasPressed = useRef(false);
  useEffect(() => {
    if (wasPressed.current && followState && followState !== 'none') speak(t(`row.${followState}`));
  }, [followState]);
  const [person] = people;
  if (!followState || !person) return null;
  const follow = () => {
    wasPressed.current = true;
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
