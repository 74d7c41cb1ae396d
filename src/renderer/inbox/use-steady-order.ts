import type { RefObject } from 'preact';
import { useRef } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { focusedRow, rowsInView } from '../ui/row-focus.ts';

/** A group that gains a member belongs at the top, but it keeps its place while it is in view or in use. */
export function useSteadyOrder(scroller: RefObject<HTMLElement | null>, rows: RowView[]): RowView[] {
  const placedAt = useRef(new Map<string, number>());
  const inUse = scroller.current ? [...rowsInView(scroller.current), focusedRow()] : [];
  const heldIds = new Set(inUse.map((element) => element?.dataset.row));
  const timeOf = ({ id, at }: RowView) => (heldIds.has(id) ? placedAt.current.get(id) : undefined) ?? at;

  const ordered = rows.toSorted((a, b) => timeOf(b) - timeOf(a));
  placedAt.current = new Map(rows.map((row) => [row.id, timeOf(row)]));
  return ordered;
}
