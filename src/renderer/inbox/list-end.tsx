import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { send } from '../state/commands.ts';
import { shownScope } from '../state/navigation.ts';
import { Button } from '../ui/button.tsx';
import { Problem } from '../ui/states.tsx';

const LOOK_AHEAD = '0px 0px 100% 0px';

/**
 * Lengthens the list as its end nears. A page that adds nothing to this list, or fails,
 * is not followed by another until the user asks.
 */
export function ListEnd({ rowCount, hasOlder }: { rowCount: number; hasOlder: boolean }) {
  const end = useRef<HTMLDivElement>(null);
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string | undefined>(undefined);
  const askedAtCount = useRef(-1);

  async function loadOlder() {
    askedAtCount.current = rowCount;
    setBusy(true);
    const outcome = await send('loadOlder', shownScope());
    setProblem(outcome.ok ? undefined : outcome.message);
    setBusy(false);
  }

  useEffect(() => {
    if (!end.current) return undefined;
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.at(-1)?.isIntersecting) return;
        if (hasOlder && !busy && askedAtCount.current !== rowCount) void loadOlder();
      },
      { root: end.current.closest('.scroller'), rootMargin: LOOK_AHEAD },
    );
    observer.observe(end.current);
    return () => observer.disconnect();
  }, [rowCount, hasOlder, busy]);

  return (
    <div ref={end} class="list-end">
      {hasOlder && (
        <div class="progress">
          <Problem message={problem} />
          <Button disabled={busy} onClick={() => void loadOlder()}>
            {t(busy ? 'popover.loading' : 'popover.older')}
          </Button>
        </div>
      )}
    </div>
  );
}
