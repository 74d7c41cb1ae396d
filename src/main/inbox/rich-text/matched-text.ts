import { cleanText, tidyLines } from './clean-text.ts';
import { BLOCKS, isTableCell, tagsFor } from './elements.ts';
import { readHtml } from './read-html.ts';

/** The text in which a server looks for keywords: all of it, folded or not, with no mark of ours. */
export function matchedText(html: string): string {
  let text = '';
  function separate(name: string): void {
    if (isTableCell(name) || tagsFor(name).some((tag) => BLOCKS.has(tag))) text += '\n\n';
  }
  readHtml(html, {
    open({ name, attributes }) {
      separate(name);
      if (name === 'br') text += '\n';
      if (name === 'img') text += attributes.alt ?? '';
    },
    addText: (more) => void (text += more),
    close: separate,
  });
  return tidyLines(cleanText(text));
}
