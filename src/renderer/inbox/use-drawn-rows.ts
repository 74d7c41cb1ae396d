import { useRef, useState } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';

/** Enough to fill the popover, so that opening it costs the same with ten rows or a thousand. */
const FIRST_ROWS = 10;
const MORE_ROWS = 15;

/** Rows are drawn as the user nears them. Once drawn they stay, and keep what was unfolded in them. */
export function useDrawnRows(rows: RowView[]): { drawn: RowView[]; drawMore: () => void } {
  const [wanted, setWanted] = useState(FIRST_ROWS);
  const drawnIds = useRef(new Set<string>());
  const drawn = rows.slice(0, Math.max(wanted, rows.findLastIndex(({ id }) => drawnIds.current.has(id)) + 1));
  drawnIds.current = new Set(drawn.map(({ id }) => id));
  return { drawn, drawMore: () => setWanted(drawn.length + MORE_ROWS) };
}
