/** What one judges a stranger by. */
import { Ellipsis, UsersRound } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { hasWords } from '../../shared/rich-text.ts';
import { DAY_MS } from '../../shared/time.ts';
import type { PersonView, RowView, StrangerView } from '../../shared/view.ts';
import { formatCompactNumber, formatList } from '../format.ts';
import { Excerpt } from '../post/excerpt.tsx';
import { MenuButton } from '../ui/button.tsx';
import { serverAction } from './server-action.tsx';

const DAYS_IN_MONTH = 30.44;
const DAYS_IN_YEAR = 365.25;
/** Younger than this, an account's age stands out. */
const NEW_FOR_DAYS = 7;

function describeAge(days: number): string {
  if (days < 1) return t('stranger.joinedToday');
  if (days < 2 * DAYS_IN_MONTH) return t('stranger.age.days', { count: Math.floor(days) });
  if (days < 2 * DAYS_IN_YEAR) return t('stranger.age.months', { count: Math.floor(days / DAYS_IN_MONTH) });
  return t('stranger.age.years', { count: Math.floor(days / DAYS_IN_YEAR) });
}

const counted = (key: 'stranger.followers' | 'stranger.posts', count: number | undefined) =>
  count !== undefined && <span>{t(key, { count, number: formatCompactNumber(count) })}</span>;

/** One line, which is all that a folded row has room for. */
export function StrangerFacts({ stranger }: { stranger: StrangerView }) {
  const { isBot, joinedAt, followers, posts } = stranger;
  const days = joinedAt === undefined ? undefined : (Date.now() - joinedAt) / DAY_MS;
  return (
    <p class="stranger-facts">
      {isBot && <strong>{t('stranger.bot')}</strong>}
      {days !== undefined &&
        (days < NEW_FOR_DAYS ? <strong>{describeAge(days)}</strong> : <span>{describeAge(days)}</span>)}
      {counted('stranger.followers', followers)}
      {counted('stranger.posts', posts)}
    </p>
  );
}

function describeTies({ following, followedBy, familiar }: StrangerView): string[] {
  const tie = following ? (followedBy ? 'mutual' : 'following') : followedBy && 'followedBy';
  const others = familiar ? familiar.count - familiar.names.length : 0;
  // Isolated, so that a name in another direction does not turn the sentence round.
  const names = familiar?.names.map((name) => `\u2068${name}\u2069`) ?? [];
  if (others > 0) names.push(t('stranger.familiarOthers', { count: others }));
  return [
    ...(tie ? [t(`stranger.${tie}`)] : []),
    ...(familiar ? [t('stranger.familiar', { names: formatList(names) })] : []),
  ];
}

export function StrangerCard({ stranger }: { stranger: StrangerView }) {
  const ties = describeTies(stranger);
  return (
    <div class="stranger">
      {hasWords(stranger.bio) && <Excerpt nodes={stranger.bio} />}
      <StrangerFacts stranger={stranger} />
      {ties.length > 0 && (
        <p class="ties">
          <UsersRound />
          <span>{ties.join(' · ')}</span>
        </p>
      )}
    </div>
  );
}

/** For the one sender of a follow or a follow request. */
export function RowStranger({
  row: {
    strangers: [stranger],
    count,
  },
  open,
}: {
  row: RowView;
  open: boolean;
}) {
  if (!stranger || count > 1) return null;
  return open ? <StrangerCard stranger={stranger} /> : <StrangerFacts stranger={stranger} />;
}

/** For one of the several followers that a row lists. */
export function ListedStranger({ row, person }: { row: RowView; person: PersonView }) {
  const stranger = row.strangers.find(({ personId }) => personId === person.id);
  if (!stranger) return null;
  const sections = () => [
    stranger.actions.map((offered) => {
      const { label, icon, run, danger } = serverAction(row.account, offered);
      return { label, icon, run, danger };
    }),
  ];
  return (
    <>
      <MenuButton label={t('stranger.actions', { acct: person.acct })} sections={sections}>
        <Ellipsis />
      </MenuButton>
      <StrangerCard stranger={stranger} />
    </>
  );
}
