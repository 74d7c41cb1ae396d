import { useRef } from 'preact/hooks';
import type { RowView } from '../../shared/view.ts';
import { plainText } from '../format.ts';

/** Tells a screen reader of each new row once: a group that goes on growing does not go on talking. */
export function SpokenArrival({ rows }: { rows: RowView[] }) {
  const previous = useRef(rows);
  const spoken = useRef<RowView | undefined>(undefined);
  const [newest] = rows;
  if (newest?.unread && !previous.current.some(({ id }) => id === newest.id)) spoken.current = newest;
  previous.current = rows;
  return (
    <p class="visually-hidden" aria-live="polite">
      {spoken.current && <span key={spoken.current.id}>{plainText(spoken.current.headline)}</span>}
    </p>
  );
}
