import { type NativeImage, nativeImage } from 'electron';
import { BoundedMap } from '../../../shared/bounded-map.ts';
import type { Download, Image } from './download.ts';
import { pixelCount } from './image-format.ts';

const SIDE_PX = 96;
const MAX_MAIN_PROCESS_PIXELS = 2048 * 2048;
const MAX_AVATARS = 40;
const MAX_LOADING = 8;

/** Resolves once the avatar has been downloaded. Decoding it may take a moment more. Neither rejects. */
export type LoadAvatar = (
  url: string,
  account: string,
) => Promise<{ decoded: Promise<NativeImage | undefined> } | undefined>;

/** Banner-sized avatars. */
export function avatarLoader(download: Download): LoadAvatar {
  const avatars = new BoundedMap<string, ReturnType<LoadAvatar>>(MAX_AVATARS);
  let loading = 0;

  const load: LoadAvatar = async (url, account) => {
    loading += 1;
    const image = await download(url, [account]);
    if (!image) avatars.delete(url);
    const decoded = Promise.resolve(image && decode(image)).catch(() => undefined);
    return { decoded: decoded.finally(() => (loading -= 1)) };
  };

  return async (url, account) => {
    const avatar = avatars.get(url) ?? (loading < MAX_LOADING ? load(url, account) : undefined);
    if (avatar) avatars.set(url, avatar);
    return avatar;
  };
}

/** Electron's main process decodes PNG and JPEG only. */
async function decode(image: Image): Promise<NativeImage | undefined> {
  if ((pixelCount(image.bytes) ?? Infinity) > MAX_MAIN_PROCESS_PIXELS) {
    const { decodeInSandbox } = await import('./sandboxed-decoder.ts');
    return decodeInSandbox(image, SIDE_PX);
  }
  const whole = nativeImage.createFromBuffer(image.bytes);
  if (whole.isEmpty()) return undefined;
  const { width, height } = whole.getSize();
  const side = Math.min(width, height);
  return whole
    .crop({ x: (width - side) >> 1, y: (height - side) >> 1, width: side, height: side })
    .resize({ width: SIDE_PX, height: SIDE_PX });
}
