import { Check } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { Poll } from '../../shared/vocabulary.ts';
import { formatPercent } from '../format.ts';

/** With `leaderOnly`, just the options that have the most votes. */
export function PollResults({ poll, leaderOnly }: { poll: Poll; leaderOnly?: boolean }) {
  const mostVotes = Math.max(1, ...poll.options.map(({ votes }) => votes ?? 0));
  return (
    <div class="poll">
      <ul>
        {poll.options.map(({ title, votes }, index) => {
          if (leaderOnly && votes !== mostVotes) return null;
          const share = Math.min(1, (votes ?? 0) / Math.max(1, poll.voters));
          return (
            <li data-leading={votes === mostVotes || undefined} style={{ '--share': `${share * 100}%` }}>
              <bdi translate={false}>{title}</bdi>
              {poll.ownVotes.includes(index) && <Check role="img" aria-label={t('post.ownVote')} />}
              {votes !== undefined && <span class="poll-share">{formatPercent(share)}</span>}
            </li>
          );
        })}
      </ul>
      {!leaderOnly && (
        <p class="hint">{t(poll.expired ? 'post.pollClosed' : 'post.pollOpen', { voters: poll.voters })}</p>
      )}
    </div>
  );
}
