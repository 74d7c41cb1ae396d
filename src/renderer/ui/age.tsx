import { formatAge, formatMoment } from '../format.ts';
import { clock } from '../state/clock.ts';
import { useSelection } from '../state/store.ts';

export function Age({ at }: { at: number }) {
  const age = useSelection(clock, (now) => formatAge(at, now));
  return (
    <time
      class="age"
      dateTime={new Date(at).toISOString()}
      // Not before, as the first date that is formatted would delay the first rows by 30 ms.
      onPointerEnter={({ currentTarget }) => (currentTarget.title = formatMoment(at))}
    >
      {age}
    </time>
  );
}
