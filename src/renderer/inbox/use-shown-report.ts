import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { run } from '../state/commands.ts';
import { currentSnapshot, useSnapshot } from '../state/snapshot.ts';
import { rowsInView } from '../ui/row-focus.ts';
import { isFolded } from './fold-copies.ts';

/** Rows that only flash past in a fast scroll have not been seen. */
const DWELL_MS = 500;
/** Nor have those of a window that came and went, or that the pointer only crossed. */
const FIRST_DWELL_MS = 1500;
const SHARE_IN_VIEW = 0.6;

function readableIds(scroller: HTMLElement): (string | undefined)[] {
  const view = scroller.getBoundingClientRect();
  return rowsInView(scroller)
    .filter((row) => {
      const { top, bottom, height } = row.getBoundingClientRect();
      const shown = Math.min(bottom, view.bottom) - Math.max(top, view.top);
      return shown >= SHARE_IN_VIEW * Math.min(height, view.height);
    })
    .map((row) => row.dataset.row);
}

/** Tells the engine which rows have stayed on screen long enough to be read. */
export function useShownReport(scroller: RefObject<HTMLElement | null>, rows: RowView[]): void {
  const latest = useRef(rows);
  const reported = useRef(new WeakSet<RowView>());
  const timer = useRef<number | undefined>(undefined);
  const hasDwelt = useRef(false);
  const isFocused = useSnapshot(({ focused }) => focused);
  latest.current = rows;

  function unreported(): RowView[] {
    if (!scroller.current || !currentSnapshot().focused) return [];
    const ids = new Set(readableIds(scroller.current));
    return latest.current.filter((row) => ids.has(row.id) && !reported.current.has(row));
  }

  function watch() {
    if (timer.current !== undefined) return;
    const candidates = new Set(unreported().map(({ id }) => id));
    if (candidates.size === 0) return;
    timer.current = setTimeout(() => report(candidates), hasDwelt.current ? DWELL_MS : FIRST_DWELL_MS);
  }

  function report(candidates: Set<string>) {
    timer.current = undefined;
    hasDwelt.current = true;
    const seen = unreported().filter(({ id }) => candidates.has(id));
    for (const row of seen) reported.current.add(row);
    if (seen.length > 0) {
      const rowsRead = seen.flatMap((row) => (isFolded(row) ? row.copies : row));
      run('rowsShown', { rows: rowsRead.map(({ account, key, newestId }) => ({ account, key, newestId })) });
    }
    watch();
  }

  function startOver() {
    clearTimeout(timer.current);
    timer.current = undefined;
    hasDwelt.current = false;
  }

  useEffect(() => startOver, [isFocused]);
  useEffect(watch);
  useEffect(() => {
    const box = scroller.current;
    box?.addEventListener('scroll', watch, { passive: true });
    return () => box?.removeEventListener('scroll', watch);
  }, []);
}
