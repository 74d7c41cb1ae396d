import { Parser } from 'htmlparser2';
import type { Media } from '../../../shared/vocabulary.ts';

const NOTE_START = '<div class="gts-system-message gts-placeholder-attachments">';
const MAX_NOTE_LENGTH = 20_000;

/** GoToSocial moves the attachments that it could not download into a note after the text, which is not shown. */
export function parsePlaceholderAttachments(html: string): Media[] {
  const start = html.lastIndexOf(NOTE_START);
  if (start < 0) return [];
  const items: string[] = [];
  new Parser({
    onopentag(name) {
      if (name === 'li') items.push('');
    },
    ontext(text) {
      if (items.length > 0) items[items.length - 1] += text;
    },
  }).end(html.slice(start, start + MAX_NOTE_LENGTH));
  // An item reads "file.svg [description] (error: cause)".
  return items.map((item) => ({
    kind: 'other',
    previewUrl: undefined,
    description: /^\S* \[(.*)\](?: \(error: |\s*$)/s.exec(item)?.[1] ?? '',
    blurhash: undefined,
  }));
}
