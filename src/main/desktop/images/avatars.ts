import { type NativeImage, nativeImage } from 'electron';
import { BoundedMap } from '../../../shared/bounded-map.ts';
import type { Download } from './download.ts';
import { pixelCount } from './image-format.ts';

const SIDE_PX = 96;
const MAX_SOURCE_PIXELS = 2048 * 2048;
const MAX_AVATARS = 40;
const MAX_DOWNLOADS = 8;

/** Banner-sized avatars. Electron's main process decodes PNG and JPEG only. */
export function avatarLoader(download: Download): (url: string) => Promise<NativeImage | undefined> {
  const avatars = new BoundedMap<string, Promise<NativeImage | undefined>>(MAX_AVATARS);
  let downloads = 0;

  async function load(url: string): Promise<NativeImage | undefined> {
    downloads += 1;
    const image = await download(url);
    downloads -= 1;
    if (!image) avatars.delete(url);
    if (!image || (pixelCount(image.bytes) ?? Infinity) > MAX_SOURCE_PIXELS) return undefined;
    const decoded = nativeImage.createFromBuffer(image.bytes);
    return decoded.isEmpty() ? undefined : decoded.resize({ width: SIDE_PX, height: SIDE_PX });
  }

  return async (url) => {
    const avatar = avatars.get(url) ?? (downloads < MAX_DOWNLOADS ? load(url) : undefined);
    if (avatar) avatars.set(url, avatar);
    return avatar;
  };
}
