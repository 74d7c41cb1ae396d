import { useEffect } from 'preact/hooks';
import { unfoldedRow } from '../state/navigation.ts';
import { useStore } from '../state/store.ts';
import { rowsIn } from '../ui/row-focus.ts';

/** Opens a row in place: brings it into view, focuses it and shows all of its text. Warnings stay closed. */
export function useUnfolding(rowId: string): void {
  const wanted = useStore(unfoldedRow);
  useEffect(() => {
    const row = wanted?.id === rowId && rowsIn(document).find(({ dataset }) => dataset.row === rowId);
    if (!row) return;
    unfoldedRow.set(undefined);
    row.focus({ preventScroll: true });
    row.scrollIntoView({ block: 'nearest' });
    // A long text knows that it is cut only once it has been laid out.
    requestAnimationFrame(() => {
      const folds = row.querySelectorAll<HTMLElement>('[data-reveal][aria-expanded=false]:not(.fold)');
      for (const fold of folds) fold.click();
    });
  }, [wanted]);
}
