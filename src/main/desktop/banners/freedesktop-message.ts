/** The arguments of a `Notify` call. */
import type { NativeImage } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { printable, printableLine } from '../../runtime/printable.ts';
import { Variant } from '../../system/session-bus.ts';
import type { Banner } from './banner-backend.ts';
import { SYSTEM_SOUNDS } from './sounds.ts';

export const NOTIFY_SIGNATURE = 'susssasa{sv}i';
export const CLICK_ACTION = 'default';
const REPLY_ACTION = 'inline-reply';
const NORMAL_URGENCY = 1;
const TIMEOUT = { usual: -1, never: 0 };

interface NotifyOptions {
  replacesId: number;
  capabilities: string[];
  icon: string;
  /** For an entry in Plasma's history, whose buttons are to stay. */
  isForHistory: boolean;
}

export const hasReplyField = (banner: Banner, capabilities: string[]): boolean =>
  banner.canReply && capabilities.includes(REPLY_ACTION);

const escapeMarkup = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Pango takes a line's direction from its first letter, even from one in an isolated name. */
function withDirectionMark(title: string): string {
  if (!title.includes('\u2068')) return title;
  const [firstLetter = ''] = /\p{L}/u.exec(title.replace(/\u2068.*?\u2069/g, '')) ?? [];
  return (/[\u0590-\u08ff]/.test(firstLetter) ? '\u200f' : '\u200e') + title;
}

export function notifyArguments(
  banner: Banner,
  { replacesId, capabilities, icon, isForHistory }: NotifyOptions,
): unknown[] {
  // In the history nothing would tell that a reply is being typed, so it could be lost to a withdrawal.
  const canReply = !isForHistory && hasReplyField(banner, capabilities);
  const actions = [
    [CLICK_ACTION, t('desktop.banner.open')],
    ...(canReply ? [[REPLY_ACTION, t('desktop.banner.reply')]] : []),
    ...banner.actions.map(({ action, label }) => [action, label]),
  ];
  const hints = {
    'desktop-entry': new Variant('s', 'tootbell'),
    category: new Variant('s', 'im.received'),
    urgency: new Variant('y', NORMAL_URGENCY),
    ...(isForHistory && { resident: new Variant('b', true) }),
    ...(banner.sound && !isForHistory
      ? { 'sound-name': new Variant('s', SYSTEM_SOUNDS[banner.soundName ?? 'default'].freedesktop) }
      : { 'suppress-sound': new Variant('b', true) }),
    ...(banner.avatar && { 'image-data': imageData(banner.avatar) }),
    ...(canReply && { 'x-kde-reply-placeholder-text': new Variant('s', t('desktop.banner.replyPrompt')) }),
  };
  // D-Bus cannot carry a NUL.
  const body = printable(banner.body);
  return [
    t('desktop.name'),
    replacesId,
    icon,
    withDirectionMark(printableLine(banner.title)),
    capabilities.includes('body-markup') ? escapeMarkup(body) : body,
    capabilities.includes('actions') ? actions.flat() : [],
    hints,
    isForHistory ? TIMEOUT.never : TIMEOUT.usual,
  ];
}

const converted = new WeakMap<NativeImage, Variant>();

function imageData(image: NativeImage): Variant {
  const data = converted.get(image) ?? toImageData(image);
  converted.set(image, data);
  return data;
}

/** From Chromium's premultiplied BGRA to plain RGBA. Pixels, unlike a path, leave no avatar on disk. */
function toImageData(image: NativeImage): Variant {
  const { width, height } = image.getSize();
  const bgra = image.toBitmap();
  const rgba = new Uint8ClampedArray(bgra.length);
  for (let at = 0; at < bgra.length; at += 4) {
    const alpha = bgra[at + 3] ?? 0;
    for (let channel = 0; channel < 3; channel++)
      rgba[at + channel] = ((bgra[at + 2 - channel] ?? 0) * 255) / alpha;
    rgba[at + 3] = alpha;
  }
  return new Variant('(iiibiiay)', [width, height, width * 4, true, 8, 4, Buffer.from(rgba.buffer)]);
}
