/** The tree as plain text that means the same. No mark relies on a line break, as GNOME shows a banner in one line. */
import { t } from '../../../shared/messages/index.ts';
import type { RichElement, RichLink, RichNode } from '../../../shared/rich-text.ts';
import { siteName, spaceAfterAddress, trailingAddressStart, wholeAddress } from './addresses.ts';
import { tidyLines } from './clean-text.ts';
import { BLOCKS } from './elements.ts';

/** A longer one would leave a banner no room for words. */
const MAX_ADDRESS_LENGTH = 200;
const ON_BASELINE = '0123456789+-−=()';
const SCRIPTS = {
  sup: { characters: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾', sign: '^' },
  sub: { characters: '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎', sign: '_' },
};
/** A space, or punctuation that desktops leave out of a link. */
const ENDS_ADDRESS = /^[.,;:!?)\]'"”’]*(?:\s|$)/;

export const toText = (nodes: RichNode[]): string => tidyLines(textOfAll(nodes));

function textOfAll(nodes: RichNode[]): string {
  const parts = nodes.map(textOf).filter(Boolean);
  return parts
    .map((part, index) => {
      const next = parts[index + 1];
      return next === undefined || ENDS_ADDRESS.test(next) ? part : spaceAfterAddress(part);
    })
    .join('');
}

function textOf(node: RichNode): string {
  if (typeof node === 'string') return node;
  switch (node.kind) {
    case 'break':
      return '\n';
    case 'emoji':
      return `:${node.shortcode}:`;
    case 'link':
      return linkText(node);
    case 'fold':
      return node.role === 'handles' ? textOfAll(node.summary) : `\n${textOfAll(node.summary).trim()}\n`;
    case 'element':
      return elementText(node);
  }
}

/** A desktop links whatever looks like an address, so part of one would lead to the wrong place. */
function linkText({ role, href, children }: RichLink): string {
  const address = () => {
    const whole = wholeAddress(href);
    return whole.length <= MAX_ADDRESS_LENGTH ? whole : t('postText.longLink', { site: siteName(href) });
  };
  if (role === 'address') return address();
  return textOfAll(children).replace(/\S+/g, (word) => {
    const start = /…|\.\.\.|:\/\//.test(word) ? trailingAddressStart(word) : undefined;
    return start === undefined ? word : `${word.slice(0, start)}${address()} `;
  });
}

function elementText({ tag, marker = '•', children }: RichElement): string {
  const inner = textOfAll(children);
  const quoted = (text: string) => t('postText.quoted', { text });
  switch (tag) {
    case 'del':
      return marked(inner, (text) => `~~${spaceAfterAddress(text)}~~`);
    case 'q':
      return marked(inner, quoted);
    case 'blockquote':
      return `\n\n${marked(inner, quoted)}\n\n`;
    case 'sup':
    case 'sub':
      return marked(inner, (text) => offBaseline(text, SCRIPTS[tag]));
    case 'rt':
      return marked(inner, (text) => `(${text})`);
    case 'li':
      return `${marker} ${inner.trim()}\n`;
    case 'hr':
      return '\n\n—\n\n';
    default:
      return BLOCKS.has(tag) ? `\n\n${inner}\n\n` : inner;
  }
}

/** The space around the text stays outside the marks. */
function marked(inner: string, mark: (text: string) => string): string {
  const text = inner.trim();
  return text ? inner.replace(text, () => mark(text)) : inner;
}

function offBaseline(text: string, { characters, sign }: (typeof SCRIPTS)['sup']): string {
  const moved = Array.from(text, (character) => characters[ON_BASELINE.indexOf(character)]);
  return moved.includes(undefined) ? `${sign}(${text})` : moved.join('');
}
