/** Decodes what the main process cannot, with Chromium's decoders, in a process that lasts only as long as the work. */
import { type NativeImage, nativeImage, session, WebContentsView } from 'electron';
import { SECOND_MS } from '../../../shared/time.ts';
import { within } from '../../runtime/deadline.ts';
import type { Image } from './download.ts';

const TIMEOUT_MS = 10 * SECOND_MS;
const MAX_SOURCE_PIXELS = 8192 * 4096;

/** Runs in the page. Loading an image reads its header only; drawing decodes it, and takes the first frame. */
const SQUARE_PNG = `async (source, side) => {
  const image = new Image();
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: source }));
  const { naturalWidth: width, naturalHeight: height } = image;
  if (width * height > ${MAX_SOURCE_PIXELS}) return undefined;
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  const crop = Math.min(width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, (width - crop) / 2, (height - crop) / 2, crop, crop, 0, 0, side, side);
  return canvas.toDataURL();
}`;

/** Shared by the images that are being decoded at one time. */
let current: { view: WebContentsView; loaded: Promise<void>; users: number } | undefined;

/** The middle square of an image. Never rejects. */
export async function decodeInSandbox(
  { type, bytes }: Image,
  side: number,
): Promise<NativeImage | undefined> {
  const page = (current ??= openPage());
  page.users += 1;
  const source = `data:${type};base64,${bytes.toString('base64')}`;
  const drawing = page.loaded
    .then((): unknown => page.view.webContents.executeJavaScript(`(${SQUARE_PNG})("${source}", ${side})`))
    .catch(() => undefined);
  const png = await within(TIMEOUT_MS, drawing, undefined);
  page.users -= 1;
  if (page.users === 0) {
    current = undefined;
    page.view.webContents.close();
  }
  const image = typeof png === 'string' ? nativeImage.createFromDataURL(png) : undefined;
  return image?.getSize().width === side && image.getSize().height === side ? image : undefined;
}

function openPage() {
  // Without `persist:` nothing reaches the disk.
  const isolated = session.fromPartition('image-decoder', { cache: false });
  isolated.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !url.startsWith('data:') }));
  const view = new WebContentsView({
    webPreferences: { session: isolated, sandbox: true, spellcheck: false, webgl: false },
  });
  return { view, loaded: view.webContents.loadURL('about:blank'), users: 0 };
}
