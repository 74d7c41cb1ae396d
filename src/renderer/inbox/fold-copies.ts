/** Mentions from strangers that say nearly the same are one row, until the user asks for each. */
import type { RowView } from '../../shared/view.ts';
import { createStore } from '../state/store.ts';

/** The newest of them, standing for all. */
export interface FoldedRow extends RowView {
  copies: RowView[];
}

/** The ids of the folded rows that the user has opened. */
export const openedFolds = createStore<string[]>([]);

export const isFolded = (row: RowView): row is FoldedRow => 'copies' in row;

/** A row that has not changed must stay the same object. By the newest copy. */
const folds = new WeakMap<RowView, FoldedRow>();

/** `typedInIds` are rows with an open field. Were it to go, the next letters would be taken for shortcuts. */
export function foldCopies(rows: RowView[], opened: string[], typedInIds: (string | undefined)[]): RowView[] {
  const staysApart = ({ id, kept, copySet }: RowView) =>
    copySet === undefined || kept !== undefined || typedInIds.includes(id);
  const foldIdOf = ({ account, copySet }: RowView) => `${account} copies ${copySet}`;
  const sets = new Map<string, RowView[]>();
  for (const row of rows.filter((each) => !staysApart(each)))
    sets.set(foldIdOf(row), [...(sets.get(foldIdOf(row)) ?? []), row]);
  return rows.flatMap((row) => {
    const id = foldIdOf(row);
    const copies = sets.get(id) ?? [];
    if (copies.length < 2 || staysApart(row) || opened.includes(id)) return row;
    if (row !== copies[0]) return [];
    const known = folds.get(row);
    if (known?.copies.length === copies.length && copies.every((copy, index) => copy === known.copies[index]))
      return known;
    const folded = { ...row, id, copies, unread: copies.some(({ unread }) => unread) };
    folds.set(row, folded);
    return folded;
  });
}
