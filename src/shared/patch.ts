/** Rows are most of a snapshot and few change at a time, so only the changed ones cross to the renderer. */
import type { Language } from './messages/index.ts';
import type { RowView, Snapshot } from './view.ts';

export interface SnapshotPatch extends Omit<Snapshot, 'rows'> {
  rowIds: string[];
  changedRows: RowView[];
  /** Only in a page's first patch, and when the language has changed. */
  language?: Language;
}

export function toPatch(previousRows: RowView[], { rows, ...rest }: Snapshot): SnapshotPatch {
  const known = new Set(previousRows);
  return { ...rest, rowIds: rows.map((row) => row.id), changedRows: rows.filter((row) => !known.has(row)) };
}

export function applyPatch(
  previousRows: RowView[],
  { rowIds, changedRows, ...rest }: SnapshotPatch,
): Snapshot {
  const byId = new Map([...previousRows, ...changedRows].map((row) => [row.id, row]));
  return { ...rest, rows: rowIds.flatMap((id) => byId.get(id) ?? []) };
}
