import type { RichElement } from '../../../shared/rich-text.ts';
import type { HtmlTag } from './read-html.ts';

export interface ListItem {
  element: RichElement;
  attributes: HtmlTag['attributes'];
}

const ROMAN_DIGITS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const MAX_ROMAN = 3999;

/** Counts as HTML does, by `start`, `reversed`, `type` and `value`. */
export function numberItems({ start, reversed, type }: HtmlTag['attributes'], items: ListItem[]): void {
  const step = reversed === undefined ? 1 : -1;
  let next = integer(start) ?? (step > 0 ? 1 : items.length);
  for (const { element, attributes } of items) {
    const value = integer(attributes.value) ?? next;
    element.marker = `${numeral(value, attributes.type ?? type)}.`;
    next = value + step;
  }
}

const integer = (text = ''): number | undefined =>
  /^\s*[-+]?\d{1,9}\s*$/.test(text) ? Number(text) : undefined;

function numeral(value: number, type = '1'): string {
  if (value < 1 || value > MAX_ROMAN || !/^[ai]$/i.test(type)) return String(value);
  const text = type.toLowerCase() === 'a' ? alphabetic(value) : roman(value);
  return type === type.toLowerCase() ? text : text.toUpperCase();
}

const alphabetic = (value: number): string =>
  value === 0 ? '' : alphabetic(Math.floor((value - 1) / 26)) + String.fromCharCode(97 + ((value - 1) % 26));

function roman(value: number): string {
  const digit = ROMAN_DIGITS.find(([, worth]) => worth <= value);
  return digit ? digit[0] + roman(value - digit[1]) : '';
}
