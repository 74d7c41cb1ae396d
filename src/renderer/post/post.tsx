import { EyeOff, Funnel } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { hasWords } from '../../shared/rich-text.ts';
import type { PostView } from '../../shared/view.ts';
import { Fold } from '../ui/fold.tsx';
import { Byline } from '../ui/person.tsx';
import { RichText } from '../ui/rich-text.tsx';
import { Excerpt } from './excerpt.tsx';
import { MediaStrip } from './media-strip.tsx';
import { PollResults } from './poll-results.tsx';

interface PostProps {
  post: PostView;
  /** For a post that the user knows already: just enough to recognise it. */
  brief?: boolean;
}

function Body({ post, brief }: PostProps) {
  const hasText = post.content.length > 0;
  const showsExtras = !brief || !hasWords(post.content);
  return (
    <>
      {hasText && <Excerpt nodes={post.content} language={post.language} brief={brief} />}
      {showsExtras && post.poll && <PollResults poll={post.poll} />}
      {showsExtras && post.media.length > 0 && <MediaStrip media={post.media} covered={post.mediaCovered} />}
      {showsExtras && post.quote && <PostCard post={post.quote} />}
    </>
  );
}

function Warned({ post, brief }: PostProps) {
  if (post.warning.length === 0) return <Body post={post} brief={brief} />;
  const label = (
    <bdi translate={false}>
      <RichText nodes={post.warning} />
    </bdi>
  );
  return (
    <Fold icon={EyeOff} label={label} startsOpen={post.warningOpen}>
      <Body post={post} brief={brief} />
    </Fold>
  );
}

export function Post({ post, brief }: PostProps) {
  const content = <Warned post={post} brief={brief} />;
  return (
    <div class="post">
      {post.filteredBy === undefined ? (
        content
      ) : (
        <Fold icon={Funnel} label={t('post.filtered', { title: post.filteredBy })} startsOpen={false}>
          {content}
        </Fold>
      )}
    </div>
  );
}

/** A post inside another's row: the one quoted, or the one replied to. */
export function PostCard({ post }: { post: PostView }) {
  return (
    <div class="post-card">
      <Byline person={post.author} />
      <Post post={post} />
    </div>
  );
}
