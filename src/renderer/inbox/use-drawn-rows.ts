import { useRef, useState } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { replyingTo } from '../state/navigation.ts';

/** Enough to fill the popover, so that opening it costs the same with ten rows or a thousand. */
const FIRST_ROWS = 10;
const MORE_ROWS = 15;

/** Rows are drawn as the user nears them. Once drawn they stay, and keep what was unfolded in them. */
export function useDrawnRows(rows: RowView[]): { drawn: RowView[]; drawMore: () => void } {
  const [wanted, setWanted] = useState(() =>
    // Someone who left to copy something comes back to their reply, wherever it is.
    Math.max(FIRST_ROWS, rows.findIndex(({ id }) => id === replyingTo.get()) + 1),
  );
  const drawnIds = useRef(new Set<string>());
  const drawn = rows.slice(0, Math.max(wanted, rows.findLastIndex(({ id }) => drawnIds.current.has(id)) + 1));
  drawnIds.current = new Set(drawn.map(({ id }) => id));
  return { drawn, drawMore: () => setWanted(drawn.length + MORE_ROWS) };
}
