import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { focusedRow, rowsInView } from '../ui/row-focus.ts';

/** Opening the popover fetches what is new, and nobody has started reading by then. */
const SETTLING_MS = 700;
/** Rows that were taken off the list lately. One that comes back was undone, and is not news. */
const MAX_REMEMBERED = 50;

interface Anchor {
  element: HTMLElement;
  top: number;
}

/** The rows in view, the one that the user most likely attends to first. */
function findAnchors(scroller: HTMLElement): Anchor[] {
  const inView = rowsInView(scroller);
  const pointedAt = inView.filter((row) => row.matches(':hover'));
  const focused = inView.filter((row) => row === focusedRow());
  return [...pointedAt, ...focused, ...inView].map((element) => ({
    element,
    top: element.getBoundingClientRect().top,
  }));
}

function holdInPlace(scroller: HTMLElement, { element, top }: Anchor) {
  const shift = element.getBoundingClientRect().top - top;
  if (Math.abs(shift) < 1) return;
  const wanted = scroller.scrollTop + shift;
  // A short list has to be made long enough to scroll that far.
  scroller.style.setProperty('--held-scroll', `${Math.max(0, wanted)}px`);
  scroller.scrollTop = wanted;
}

/**
 * New rows go in above the view, and the list scrolls by their height, so that nothing on screen moves.
 * They are counted as arrivals until the user has been to the top.
 */
export function useSteadyScroll(scroller: RefObject<HTMLElement | null>, rows: RowView[]) {
  const [startedAt] = useState(() => performance.now());
  const [arrivalIds, setArrivalIds] = useState<string[]>([]);
  const previous = useRef<RowView[]>([]);
  const removed = useRef<string[]>([]);
  // Measured while rendering, as the page still shows the old rows then.
  const anchors = scroller.current ? findAnchors(scroller.current) : [];
  const wasAtTop = scroller.current?.scrollTop === 0;

  useLayoutEffect(() => {
    const before = previous.current;
    const ids = new Set(rows.map(({ id }) => id));
    const survivors = before.filter(({ id }) => ids.has(id));
    const firstOld = rows.findIndex(({ id }) => id === survivors[0]?.id);
    const added = rows.slice(0, Math.max(0, firstOld)).map(({ id }) => id);
    const isUndo = rows.some(({ id }) => removed.current.includes(id));
    const gone = before.map(({ id }) => id).filter((id) => !ids.has(id));
    removed.current = [...removed.current.filter((id) => !ids.has(id)), ...gone].slice(-MAX_REMEMBERED);
    previous.current = rows;

    const box = scroller.current;
    const [anchor] = anchors;
    const isSettling = performance.now() - startedAt < SETTLING_MS && !box?.matches(':hover');
    if (!box || !anchor || (wasAtTop && (isUndo || isSettling))) return;
    // When the anchor itself goes, the rows above it stay and those below close the gap.
    const held = anchor.element.isConnected ? anchor : anchors.find(({ top }) => top < anchor.top);
    if (held?.element.isConnected) holdInPlace(box, held);
    if (added.length > 0 && !isUndo && box.scrollTop > 0) {
      setArrivalIds((known) => [...added, ...known.filter((id) => ids.has(id))]);
    }
  });

  useEffect(() => {
    const box = scroller.current;
    const releaseAtTop = () => {
      if (!box || box.scrollTop > 0) return;
      box.style.removeProperty('--held-scroll');
      setArrivalIds((known) => (known.length > 0 ? [] : known));
    };
    box?.addEventListener('scroll', releaseAtTop, { passive: true });
    return () => box?.removeEventListener('scroll', releaseAtTop);
  }, []);

  const arrived = new Set(arrivalIds);
  return {
    arrivalCount: rows.filter(({ id }) => arrived.has(id)).length,
    showArrivals: () => {
      scroller.current?.focus({ preventScroll: true });
      scroller.current?.scrollTo({ top: 0 });
    },
  };
}
