/** A reply to a post that stays on its server must stay there too. Not every server sees to that. */
import { mentionedDomains } from '../../../../shared/compose.ts';
import { t } from '../../../../shared/messages/index.ts';
import { quirksOf } from '../../../mastodon/quirks.ts';
import type { NewPost, ServerInfo } from '../../../mastodon/types.ts';

/** Why this server would send the post to others after all, in words. */
export function localOnlyProblem(post: NewPost, server: ServerInfo): string | undefined {
  if (!post.localOnly) return undefined;
  if (post.scheduledAt !== undefined && quirksOf(server.software).schedulingDropsLocalOnly)
    return t('posting.localOnly.notSchedulable');
  if (post.localOnly === 'flag') return undefined;

  // Where "local" is a visibility, it cannot be combined with another.
  if (post.visibility === 'private') return t('posting.localOnly.followers');
  const mentionsOutsider = mentionedDomains(post.text).some(
    (domain) => domain !== server.domain.toLowerCase(),
  );
  return post.visibility === 'direct' && mentionsOutsider ? t('posting.localOnly.outsider') : undefined;
}
