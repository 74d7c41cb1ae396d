import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { overlay } from '../state/overlay.ts';
import { focusedRow, rowsInView } from '../ui/row-focus.ts';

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

/** Whether a row is pointed at, typed in, or has its menu or a question open. */
const isInUse = (scroller: HTMLElement) =>
  overlay.get() !== undefined || scroller.querySelector('[data-row]:hover, form:focus-within') !== null;

function holdInPlace(scroller: HTMLElement, { element, top }: Anchor) {
  const shift = element.getBoundingClientRect().top - top;
  if (Math.abs(shift) < 1) return;
  const wanted = scroller.scrollTop + shift;
  // A short list has to be made long enough to scroll that far.
  scroller.style.setProperty('--held-scroll', `${Math.max(0, wanted)}px`);
  scroller.scrollTop = wanted;
}

/**
 * At the top of a list that is not in use, new rows simply appear. Otherwise they go in above the view, and the list
 * scrolls by their height, so that nothing on screen moves. They are then counted until the user has been to the top.
 */
export function useSteadyScroll(scroller: RefObject<HTMLElement | null>, rows: RowView[]) {
  const [arrivalIds, setArrivalIds] = useState<string[]>([]);
  const previous = useRef<RowView[]>([]);
  const removed = useRef<string[]>([]);
  /** How far the list has scrolled by itself from the top. */
  const heldFromTop = useRef(0);
  // Measured while rendering, as the page still shows the old rows then.
  const anchors = scroller.current ? findAnchors(scroller.current) : [];
  const scrolledBefore = scroller.current?.scrollTop;
  const wasInUse = scroller.current !== null && isInUse(scroller.current);

  useLayoutEffect(() => {
    const before = previous.current;
    const ids = new Set(rows.map(({ id }) => id));
    const survivors = before.filter(({ id, kept }) => ids.has(id) && !kept);
    const firstOld = rows.findIndex(({ id }) => id === survivors[0]?.id);
    const added = rows.slice(0, Math.max(0, firstOld)).flatMap(({ id, kept }) => (kept ? [] : id));
    const isUndo = rows.some(({ id }) => removed.current.includes(id));
    const gone = before.map(({ id }) => id).filter((id) => !ids.has(id));
    removed.current = [...removed.current.filter((id) => !ids.has(id)), ...gone].slice(-MAX_REMEMBERED);
    previous.current = rows;

    const box = scroller.current;
    const [anchor] = anchors;
    if (!box || !anchor) return;
    const focused = anchors.find(({ element }) => element === focusedRow())?.element;
    const losesFocus =
      added.length > 0 && focused?.matches(':focus-visible') && !rowsInView(box).includes(focused);
    if (scrolledBefore === 0 && (isUndo || !(wasInUse || losesFocus))) return;
    // When the anchor itself goes, the rows above it stay and those below close the gap.
    const held = anchor.element.isConnected ? anchor : anchors.find(({ top }) => top < anchor.top);
    if (held?.element.isConnected) holdInPlace(box, held);
    if (scrolledBefore === 0 || scrolledBefore === heldFromTop.current) heldFromTop.current = box.scrollTop;
    if (added.length > 0 && !isUndo && box.scrollTop > 0) {
      setArrivalIds((known) => [...added, ...known.filter((id) => ids.has(id))]);
    }
  });

  useEffect(() => {
    const box = scroller.current;
    const releaseAtTop = () => {
      if (!box || box.scrollTop > 0) return;
      heldFromTop.current = 0;
      box.style.removeProperty('--held-scroll');
      setArrivalIds((known) => (known.length > 0 ? [] : known));
    };
    box?.addEventListener('scroll', releaseAtTop, { passive: true });
    return () => box?.removeEventListener('scroll', releaseAtTop);
  }, []);

  const arrived = new Set(arrivalIds);
  return {
    arrivalCount: rows.filter(({ id }) => arrived.has(id)).length,
    /** What only the pointer kept out of sight appears when it leaves. */
    onPointerLeave: () => {
      const box = scroller.current;
      if (!box || box.scrollTop !== heldFromTop.current || isInUse(box)) return;
      if (!focusedRow()?.matches(':focus-visible')) box.scrollTo({ top: 0 });
    },
    showArrivals: () => {
      scroller.current?.focus({ preventScroll: true });
      scroller.current?.scrollTo({ top: 0 });
    },
  };
}
