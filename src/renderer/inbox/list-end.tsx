import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { send } from '../state/commands.ts';
import { listFilter, shownScope } from '../state/navigation.ts';
import { isOnScreen } from '../state/on-screen.ts';
import { snapshotCaughtUp } from '../state/snapshot.ts';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { Problem } from '../ui/states.tsx';

const LOOK_AHEAD = '0px 0px 100% 0px';
/** Mentions can lie below pages of other rows, none of which lengthens their tab. */
const MAX_FRUITLESS_PAGES = 5;

/** Lengthens the list as its end nears. After a failure, or too many pages that add nothing, it waits to be asked. */
export function ListEnd({ rowCount, hasOlder }: { rowCount: number; hasOlder: boolean }) {
  const end = useRef<HTMLDivElement>(null);
  const isSeen = useStore(isOnScreen);
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string | undefined>(undefined);
  // Each typed letter makes a new list, which must not cost requests.
  const fresh = { rowCount, pages: listFilter.get()?.text.trim() ? 0 : MAX_FRUITLESS_PAGES };
  const allowance = useRef(fresh);
  if (allowance.current.rowCount !== rowCount) allowance.current = fresh;

  async function loadOlder() {
    allowance.current.pages -= 1;
    setBusy(true);
    const outcome = await send('loadOlder', shownScope());
    if (outcome.ok) await snapshotCaughtUp();
    else allowance.current.pages = 0;
    setProblem(outcome.ok ? undefined : outcome.message);
    setBusy(false);
  }

  function askForMore() {
    allowance.current.pages = MAX_FRUITLESS_PAGES;
    void loadOlder();
  }

  useEffect(() => {
    if (!end.current || !isSeen) return undefined;
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.at(-1)?.isIntersecting) return;
        if (hasOlder && !busy && allowance.current.pages > 0) void loadOlder();
      },
      { root: end.current.closest('.scroller'), rootMargin: LOOK_AHEAD },
    );
    observer.observe(end.current);
    return () => observer.disconnect();
  }, [rowCount, hasOlder, busy, isSeen]);

  return (
    <div ref={end} class="list-end">
      {hasOlder && (
        <div class="progress">
          <Problem message={problem} />
          <Button disabled={busy} onClick={askForMore}>
            {t(busy ? 'popover.loading' : 'popover.older')}
          </Button>
        </div>
      )}
    </div>
  );
}
