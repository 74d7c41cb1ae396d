import { EyeOff, Funnel } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { hasWords, type RichNode } from '../../shared/rich-text.ts';
import type { PostView } from '../../shared/view.ts';
import { formatList } from '../format.ts';
import { Fold } from '../ui/fold.tsx';
import { Byline } from '../ui/person.tsx';
import { RichText } from '../ui/rich-text.tsx';
import { focusOwnRow } from '../ui/row-focus.ts';
import { Excerpt, type Folded } from './excerpt.tsx';
import { describeMedia, MediaStamp, MediaStrip } from './media-strip.tsx';
import { PollResults } from './poll-results.tsx';

interface PostProps {
  post: PostView;
  /** For a post that the user knows already: just enough to recognise it. */
  brief?: boolean;
  /** Set in a row of the list. */
  length?: 'whole' | Folded;
  /** A folded row shows how its poll came out. */
  showsOutcome?: boolean;
}

interface PartProps extends PostProps {
  /** Goes on the outermost part, so that it shows whatever is folded. */
  tag?: ComponentChildren;
}

/** A post with no text is known by its picture, its poll or what it quotes. */
function gistOf({ gist, content, media: [media], mediaCovered, poll, quote }: PostView): RichNode[] {
  if (gist.length > 0) return gist;
  if (media) return [describeMedia(media, mediaCovered)];
  if (poll) return [formatList(poll.options.map(({ title }) => title))];
  return quote ? [t('row.hasQuote')] : content;
}

function FoldedBody({ post, brief, tag, showsOutcome, folded }: PartProps & { folded: Folded }) {
  const showsMedia = !brief || !hasWords(post.gist);
  function unfold() {
    focusOwnRow();
    folded.unfold();
  }
  return (
    <>
      <div class="gist">
        <Excerpt nodes={gistOf(post)} language={post.language} length={folded} brief={brief} tag={tag} />
        {showsMedia && <MediaStamp media={post.media} covered={post.mediaCovered} onClick={unfold} />}
      </div>
      {showsOutcome && post.poll && <PollResults poll={post.poll} leaderOnly />}
    </>
  );
}

function Body(props: PartProps) {
  const { post, length, tag } = props;
  if (typeof length === 'object') return <FoldedBody {...props} folded={length} />;
  return (
    <>
      {(post.content.length > 0 || tag) && (
        <Excerpt nodes={post.content} language={post.language} length={length} tag={tag} />
      )}
      {post.poll && <PollResults poll={post.poll} />}
      {post.media.length > 0 && <MediaStrip media={post.media} covered={post.mediaCovered} />}
      {post.quote && <PostCard post={post.quote} />}
    </>
  );
}

function Warned({ tag, ...props }: PartProps) {
  const { warning, warningOpen } = props.post;
  if (warning.length === 0) return <Body {...props} tag={tag} />;
  const label = (
    <>
      {tag}
      <bdi translate={false}>
        <RichText nodes={warning} />
      </bdi>
    </>
  );
  return (
    <Fold icon={EyeOff} label={label} startsOpen={warningOpen}>
      <Body {...props} />
    </Fold>
  );
}

export function Post(props: PostProps) {
  const { filteredBy, visibility } = props.post;
  const tag = visibility === 'direct' && <span class="private-tag">{t('post.private')}</span>;
  return (
    <div class="post">
      {filteredBy === undefined ? (
        <Warned {...props} tag={tag} />
      ) : (
        <Fold
          icon={Funnel}
          label={
            <>
              {tag}
              {t('post.filtered', { title: filteredBy })}
            </>
          }
          startsOpen={false}
        >
          <Warned {...props} />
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
