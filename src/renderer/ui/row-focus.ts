/** Rows are the elements marked `data-row`. Focus moves between them with the arrow keys. */
import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';

export const rowsIn = (root: ParentNode): HTMLElement[] => [
  ...root.querySelectorAll<HTMLElement>('[data-row]'),
];

export const focusedRow = (): HTMLElement | undefined =>
  document.activeElement?.closest<HTMLElement>('[data-row]') ?? undefined;

/** The rows of which any part shows in the scrolling box. */
export function rowsInView(scroller: HTMLElement): HTMLElement[] {
  const view = scroller.getBoundingClientRect();
  return rowsIn(scroller).filter((row) => {
    const { top, bottom } = row.getBoundingClientRect();
    return bottom > view.top + 1 && top < view.bottom;
  });
}

export function moveRowFocus(to: 'next' | 'previous' | 'first' | 'last'): void {
  const scroller = document.querySelector<HTMLElement>('.scroller');
  if (!scroller) return;
  const rows = rowsIn(scroller);
  const current = focusedRow();
  const index = current ? rows.indexOf(current) : -1;
  const indexes = { first: 0, last: rows.length - 1, next: index + 1, previous: index - 1 };
  const isEntering = !current && (to === 'next' || to === 'previous');
  const target = isEntering ? rowsInView(scroller)[0] : rows[indexes[to]];
  target?.focus({ preventScroll: true });
  target?.scrollIntoView({ block: 'nearest' });
}

/** When the focused row leaves the list, its successor takes the focus. */
export function useFocusSuccession(scroller: RefObject<HTMLElement | null>): void {
  // Read while rendering, as the rows are still in place then.
  const row = focusedRow();
  const before = row && scroller.current ? rowsIn(scroller.current) : [];

  useLayoutEffect(() => {
    if (!row || document.activeElement !== document.body) return;
    const index = before.indexOf(row);
    const heirs = [...before.slice(index), ...before.slice(0, index).toReversed()];
    (heirs.find((heir) => heir.isConnected) ?? scroller.current)?.focus({ preventScroll: true });
  });
}

/** Call it before removing a focused control from a row. */
export const focusOwnRow = (): void => focusedRow()?.focus({ preventScroll: true });
