import { decode, isBlurhashValid } from 'blurhash';
import { AudioLines, Eye, EyeOff, Image, Paperclip, Play } from 'lucide-preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { Media } from '../../shared/vocabulary.ts';
import { useImage } from '../ui/use-image.ts';

const MAX_THUMBNAILS = 4;
const BLUR_SIZE_PX = 16;
const ICONS = { image: Image, video: Play, audio: AudioLines, other: Paperclip };

function Blur({ hash }: { hash: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!isBlurhashValid(hash).result) return;
    const image = new ImageData(BLUR_SIZE_PX, BLUR_SIZE_PX);
    image.data.set(decode(hash, BLUR_SIZE_PX, BLUR_SIZE_PX));
    // A canvas this small is not worth a GPU context.
    canvas.current?.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  }, [hash]);
  return <canvas ref={canvas} width={BLUR_SIZE_PX} height={BLUR_SIZE_PX} />;
}

export const describeMedia = (media: Media, covered: boolean): string =>
  covered ? t('post.coveredMedia') : media.description || t('post.undescribed', { kind: media.kind });

function Thumbnail({ media, covered }: { media: Media; covered: boolean }) {
  const image = useImage(covered ? undefined : media.previewUrl);
  const Icon = ICONS[media.kind];
  const label = describeMedia(media, covered);
  return (
    <span class="thumbnail" role="img" aria-label={label} title={label}>
      {media.blurhash && <Blur hash={media.blurhash} />}
      {image && <img {...image} alt="" loading="lazy" />}
      {!covered && (!image || media.kind !== 'image') && (
        <span class="media-badge">
          <Icon />
        </span>
      )}
    </span>
  );
}

/** The first picture, small, beside the text of a folded row. */
export function MediaStamp({
  media,
  covered,
  onClick,
}: {
  media: Media[];
  covered: boolean;
  onClick: () => void;
}) {
  const [first] = media;
  if (!first) return null;
  return (
    <button type="button" class="media-stamp" onClick={onClick}>
      <Thumbnail media={first} covered={covered} />
      {covered && (
        <span class="media-badge">
          <EyeOff />
        </span>
      )}
      {!covered && media.length > 1 && (
        <span class="media-badge media-count">{t('post.moreMedia', { count: media.length - 1 })}</span>
      )}
    </button>
  );
}

export function MediaStrip({ media, covered }: { media: Media[]; covered: boolean }) {
  const [revealed, setRevealed] = useState(false);
  return (
    <div class="media">
      {media.slice(0, MAX_THUMBNAILS).map((item, index) => (
        <Thumbnail key={item.previewUrl ?? index} media={item} covered={covered && !revealed} />
      ))}
      {covered && (
        <button
          type="button"
          class="media-badge media-cover"
          data-reveal
          aria-expanded={revealed}
          aria-label={t(revealed ? 'post.hideMedia' : 'post.showMedia')}
          onClick={() => setRevealed(!revealed)}
        >
          {revealed ? <EyeOff /> : <Eye />}
          {!revealed && t('post.showMedia')}
        </button>
      )}
    </div>
  );
}
