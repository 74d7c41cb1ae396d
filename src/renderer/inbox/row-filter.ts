/** Which rows a filter lets through. */
import { typeRules } from '../../shared/notification-types.ts';
import type { PostView, RowView } from '../../shared/view.ts';
import { plainText } from '../format.ts';
import type { ListFilter, QuickFilter } from '../state/navigation.ts';
import { isPrivateMention } from './type-icons.ts';

const QUICK_TESTS: Record<QuickFilter, (row: RowView) => boolean> = {
  private: isPrivateMention,
  unanswered: ({ type, answered }) => typeRules(type).addressesUser === true && !answered,
  kept: ({ kept }) => kept !== undefined,
};

/** Without case, width, accents and direction marks. The marks of other scripts are letters, and stay. */
const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\p{Bidi_Control}]/gu, '')
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('ς', 'σ');

const wordsOfPost = ({ warning, content, media, poll, quote }: PostView): string[] => [
  plainText(warning),
  plainText(content),
  ...media.map(({ description }) => description ?? ''),
  ...(poll?.options.map(({ title }) => title) ?? []),
  ...(quote ? wordsOfPost(quote) : []),
];

/** A row that has not changed is the same object. */
const texts = new WeakMap<RowView, string>();

function textOf(row: RowView): string {
  let text = texts.get(row);
  if (text === undefined) {
    const people = row.people.map(({ name, acct }) => `${plainText(name)} @${acct}`);
    const headlines = [row.headline, row.shortHeadline].map(plainText);
    text = fold(
      [...headlines, ...people, ...(row.post ? wordsOfPost(row.post) : []), ...row.details].join(' '),
    );
    texts.set(row, text);
  }
  return text;
}

export const narrows = (filter: ListFilter | undefined): filter is ListFilter =>
  Boolean(filter?.text.trim() || filter?.type || filter?.quick);

export function filterRows(rows: RowView[], filter: ListFilter | undefined): RowView[] {
  if (!narrows(filter)) return rows;
  const words = fold(filter.text).split(/\s+/).filter(Boolean);
  return rows.filter(
    (row) =>
      (!filter.type || row.type === filter.type) &&
      (!filter.quick || QUICK_TESTS[filter.quick](row)) &&
      words.every((word) => textOf(row).includes(word)),
  );
}
