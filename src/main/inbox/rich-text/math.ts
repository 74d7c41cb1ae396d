/** MathML, which Akkoma lets through, written on one line. Its bare text would turn a half into 12. */
import type { RichTag } from '../../../shared/rich-text.ts';

/** How an element is written. */
export interface MathForm {
  tag?: RichTag;
  before: string;
  after: string;
}

const PLAIN: MathForm = { before: '', after: '' };
const SUP: MathForm = { ...PLAIN, tag: 'sup' };
const SUB: MathForm = { ...PLAIN, tag: 'sub' };

/** The children of these get their meaning from their position. */
const CHILDREN = new Map<string, MathForm[]>([
  ['msup', [PLAIN, SUP]],
  ['mover', [PLAIN, SUP]],
  ['msub', [PLAIN, SUB]],
  ['munder', [PLAIN, SUB]],
  ['msubsup', [PLAIN, SUB, SUP]],
  ['munderover', [PLAIN, SUB, SUP]],
  ['mfrac', [PLAIN, { before: '/', after: '' }]],
  ['mroot', [PLAIN, { before: '^(1/', after: ')' }]],
]);
const BRACKETS = new Map<string, [string, string]>([
  ['mfrac', ['(', ')']],
  ['msqrt', ['√(', ')']],
  ['mtr', ['[', ']']],
]);
const SINGLE_TERMS = new Set(['mn', 'mi', 'mfrac']);

/** `index` counts the elements before this one in `parent`. */
export function mathForm(name: string, parent: string, index: number): MathForm {
  const { tag, before, after } = CHILDREN.get(parent)?.[index] ?? PLAIN;
  const [open, close] = BRACKETS.get(name) ?? ['', ''];
  const needsGrouping = (parent === 'mfrac' || parent === 'mroot') && !SINGLE_TERMS.has(name);
  return {
    tag,
    before: `${before}${needsGrouping ? '(' : ''}${open}`,
    after: `${close}${needsGrouping ? ')' : ''}${after}`,
  };
}
