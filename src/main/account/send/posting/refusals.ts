/** Words a server's refusal of a post, where its own reason would not help. */
import { countCharacters, countSplittingConjuncts } from '../../../../shared/compose.ts';
import { t } from '../../../../shared/messages/index.ts';
import type { PostLimits } from '../../../../shared/vocabulary.ts';
import type { ApiError } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import type { NewPost } from '../../../mastodon/types.ts';
import { describeFailure } from '../../support/server-calls.ts';
import { describeFullSchedule } from './scheduled.ts';

export async function describeRefusal(api: Api, error: ApiError, post: NewPost): Promise<string> {
  if (error.failure === 'gone' && post.inReplyToId !== undefined) return t('posting.parentGone');
  if (post.scheduledAt === undefined || error.facts.status !== 422) return describeFailure(error);
  // Of whatever is wrong with the text of a scheduled post, Mastodon says only "Record invalid".
  return (
    (await describeFullSchedule(api, error, post.scheduledAt)) ??
    describeExcessLength(post, await api.server()) ??
    describeFailure(error)
  );
}

function describeExcessLength({ text, spoilerText }: NewPost, limits: PostLimits): string | undefined {
  const limit = limits.maxCharacters;
  const count = countCharacters(text, spoilerText, limits);
  if (count > limit) return t('posting.tooLong', { count, limit });
  const splitCount = countSplittingConjuncts(text, spoilerText, limits);
  return splitCount > limit ? t('posting.refusedForConjuncts', { count: splitCount, limit }) : undefined;
}
