import { useEffect, useState } from 'preact/hooks';
import { unfoldedRow } from '../state/navigation.ts';
import { useSelection } from '../state/store.ts';
import { rowsIn } from '../ui/row-focus.ts';

/** Whether a row is unfolded. One that is asked for by its id also comes into view and takes the focus. */
export function useUnfolding(rowId: string) {
  const [open, setOpen] = useState(false);
  const wanted = useSelection(unfoldedRow, (row) => (row?.id === rowId ? row : undefined));
  useEffect(() => {
    const row = wanted && rowsIn(document).find(({ dataset }) => dataset.row === rowId);
    if (!row) return;
    unfoldedRow.set(undefined);
    setOpen(true);
    row.focus({ preventScroll: true });
    row.scrollIntoView({ block: 'nearest' });
  }, [wanted]);
  return { open, toggle: () => setOpen(!open) };
}
