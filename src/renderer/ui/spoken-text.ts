import { joinSentences } from '../format.ts';

/** Controls that Tab reaches, and that would only lengthen the text. */
const LEFT_OUT = '.button, .icon-button, .excerpt-toggle, .busy, form, [aria-hidden=true]';

function textOf(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : '';
  if (node.matches(LEFT_OUT)) return '';
  if (node instanceof HTMLBRElement) return '\n';
  const label = node.getAttribute('aria-label') ?? node.getAttribute('alt');
  const text = label ?? [...node.childNodes].map(textOf).join('');
  const { display } = getComputedStyle(node);
  if (display === 'none') return '';
  const standsApart = display !== 'inline' || getComputedStyle(node, '::before').content !== 'none';
  return standsApart && !node.matches('.emoji') ? `\n${text}\n` : text;
}

/** What the elements show, with a pause between their parts. The browser's own description runs them together. */
export const spokenText = (elements: Iterable<Element>): string =>
  joinSentences([...elements].flatMap((element) => textOf(element).split('\n')));
