import type { RefObject } from 'preact';
import { useRef } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { focusedRow, rowsInView } from '../ui/row-focus.ts';

/** A row that an accepted request has set free comes above newer ones, and so takes the time of the row below it. */
function placingTimes(rows: RowView[]): number[] {
  let latest = -Infinity;
  return rows
    .toReversed()
    .map(({ at, kept }) => (kept ? at : (latest = Math.max(latest, at))))
    .toReversed();
}

/**
 * A group that gains a member belongs at the top, but it keeps its place while it is in view or in use.
 * Keeping a row or letting it go moves it only in the next list.
 */
export function useSteadyOrder(scroller: RefObject<HTMLElement | null>, rows: RowView[]): RowView[] {
  const places = useRef(new Map<string, { at: number; index: number; pinned: boolean }>());
  const inUse = scroller.current ? [...rowsInView(scroller.current), focusedRow()] : [];
  const heldIds = new Set(inUse.map((element) => element?.dataset.row));

  let index = -1;
  const times = placingTimes(rows);
  const placed = rows.map((row, position) => {
    const at = times[position] ?? row.at;
    const before = places.current.get(row.id);
    const stays = before && (before.at === at || heldIds.has(row.id));
    // Times can be equal, as some servers count whole seconds. A new row then follows the one before it.
    if (before?.at === at) index = before.index;
    return {
      row,
      ...(stays ? before : { at, index }),
      pinned: before?.pinned ?? row.kept !== undefined,
    };
  });
  placed.sort((a, b) => Number(b.pinned) - Number(a.pinned) || b.at - a.at || a.index - b.index);
  places.current = new Map(
    placed.map(({ row, at, pinned }, position) => [row.id, { at, index: position, pinned }]),
  );
  return placed.map(({ row }) => row);
}
