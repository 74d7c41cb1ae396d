import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useReducer, useRef } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { replyingTo, unfoldedRow } from '../state/navigation.ts';
import { hasPainted } from '../state/on-screen.ts';
import { useStore } from '../state/store.ts';
import { focusedRow, rowsIn, rowsInView } from '../ui/row-focus.ts';

/** For a row that has never been drawn. */
const GUESSED_HEIGHT_PX = 60;
/** Rows are drawn this far beyond the view, and again when half of that is left. */
const REACH_PX = 500;

/** Stands for a run of rows that are not drawn. */
interface Gap {
  height: number;
}

function isGapNear(scroller: HTMLElement): boolean {
  const view = scroller.getBoundingClientRect();
  return [...scroller.querySelectorAll('.gap')].some((gap) => {
    const { top, bottom } = gap.getBoundingClientRect();
    return bottom > view.top - REACH_PX / 2 && top < view.bottom + REACH_PX / 2;
  });
}

/** How far below the view's top the first row will start, once a row that is in view has kept its place. */
function findStart(scroller: HTMLElement, rows: RowView[], heightOf: (row: RowView) => number): number {
  const viewTop = scroller.getBoundingClientRect().top;
  for (const element of [...rowsInView(scroller), ...rowsIn(scroller).slice(0, 1)]) {
    const index = rows.findIndex(({ id }) => id === element.dataset.row);
    if (index < 0) continue;
    const above = rows.slice(0, index).reduce((sum, row) => sum + heightOf(row), 0);
    return element.getBoundingClientRect().top - viewTop - above;
  }
  return -scroller.scrollTop;
}

/** Wherever the list is scrolled, these are drawn: its ends, the reply box, a row being opened, and the focus with its next steps. */
function pinnedIndexes(rows: RowView[]): Set<number> {
  const indexOf = (wanted: string | undefined) => rows.findIndex(({ id }) => id === wanted);
  const focused = indexOf(focusedRow()?.dataset.row);
  return new Set([
    0,
    rows.length - 1,
    indexOf(replyingTo.get()),
    indexOf(unfoldedRow.get()?.id),
    focused - 1,
    focused,
    focused + 1,
  ]);
}

/** Only rows near the view are drawn, so a thousand cost about as much as ten. */
export function useRowWindow(scroller: RefObject<HTMLElement | null>, rows: RowView[]): (RowView | Gap)[] {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const heights = useRef(new Map<string | undefined, number>());
  const heightOf = ({ id }: RowView) => heights.current.get(id) ?? GUESSED_HEIGHT_PX;

  // Measured while rendering, as the page still shows the old rows then.
  const box = scroller.current;
  heights.current = new Map(rows.map((row) => [row.id, heightOf(row)]));
  for (const row of box ? rowsIn(box) : [])
    heights.current.set(row.dataset.row, row.getBoundingClientRect().height);

  const reachPx = useStore(hasPainted) ? REACH_PX : 0;
  const pinned = pinnedIndexes(rows);
  const drawn: (RowView | Gap)[] = [];
  let top = box ? findStart(box, rows, heightOf) : 0;
  for (const [index, row] of rows.entries()) {
    const height = heightOf(row);
    const last = drawn.at(-1);
    if (pinned.has(index) || (top + height > -reachPx && top < innerHeight + reachPx)) drawn.push(row);
    else if (last && 'height' in last) last.height += height;
    else drawn.push({ height });
    top += height;
  }

  function check() {
    if (hasPainted.get() && scroller.current && isGapNear(scroller.current)) redraw();
  }
  // Late, so that the list has been scrolled to hold its place by then.
  useLayoutEffect(() => queueMicrotask(check));
  useEffect(() => {
    const listening = new AbortController();
    const options = { passive: true, signal: listening.signal };
    scroller.current?.addEventListener('scroll', check, options);
    scroller.current?.addEventListener('focusin', () => redraw(), options);
    addEventListener('resize', check, options);
    return () => listening.abort();
  }, []);
  return drawn;
}
