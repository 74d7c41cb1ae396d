/** Server HTML and names, as an allow-listed tree or as plain text. */
import type { RichNode } from '../../shared/rich-text.ts';
import type { Emoji } from '../mastodon/types.ts';
import { cleanText } from './rich-text/clean-text.ts';
import { foldLeadingHandles } from './rich-text/leading-handles.ts';
import { MAX_HTML_LENGTH, readHtml } from './rich-text/read-html.ts';
import { toText } from './rich-text/to-text.ts';
import { type RichTextOptions, TreeBuilder } from './rich-text/tree-builder.ts';

export { cleanText };

/** Plain text, such as a name, with its custom emoji. */
export function emojiText(text: string, emojis: Emoji[]): RichNode[] {
  const tree = new TreeBuilder({ emojis });
  tree.addWithEmoji(cleanText(text.slice(0, MAX_HTML_LENGTH)));
  return tree.root;
}

/** What lies past the bounds is left out, and an ellipsis says so. */
export function parseRichText(html: string, options: RichTextOptions): RichNode[] {
  const tree = new TreeBuilder(options);
  const isWhole = readHtml(html, tree);
  const nodes = foldLeadingHandles(tree.root);
  return isWhole ? nodes : [...nodes, '…'];
}

/** For people to read. Keywords are looked for in `matchedText`. */
export const htmlToText = (html: string): string => toText(parseRichText(html, { emojis: [] }));
