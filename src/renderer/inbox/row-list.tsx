import { ArrowUp } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { AccountView, RowView } from '../../shared/view.ts';
import { plainText } from '../format.ts';
import { tab } from '../state/navigation.ts';
import { useLooseFocus } from '../ui/page.tsx';
import { useFocusSuccession } from '../ui/row-focus.ts';
import { RowScroller } from '../ui/row-scroller.tsx';
import { ListEnd } from './list-end.tsx';
import { Row } from './row.tsx';
import { useRowWindow } from './use-row-window.ts';
import { useShownReport } from './use-shown-report.ts';
import { useSpokenArrivals } from './use-spoken-arrivals.ts';
import { useSteadyOrder } from './use-steady-order.ts';
import { useSteadyScroll } from './use-steady-scroll.ts';

interface RowListProps {
  rows: RowView[];
  accounts: AccountView[];
  /** The ids of rows whose person could be taken for another. */
  lookAlikes: ReadonlySet<string>;
  empty: ComponentChildren;
  /** For a screen reader. Without it, `empty` is read. */
  summary: string | undefined;
  /** Goes above the rows. */
  children: ComponentChildren;
}

export function RowList({ rows, accounts, lookAlikes, empty, summary, children }: RowListProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const ordered = useSteadyOrder(scroller, rows);
  const drawn = useRowWindow(scroller, ordered);
  const { arrivalCount, showArrivals, onPointerLeave } = useSteadyScroll(scroller, ordered);
  useShownReport(scroller, ordered);
  useFocusSuccession(scroller);
  useLooseFocus(scroller);
  useSpokenArrivals(rows, ({ unread, headline }) => (unread ? plainText(headline) : undefined));

  const arrivals = arrivalCount > 0 && (
    <button type="button" class="arrivals" onClick={showArrivals}>
      <ArrowUp />
      {t('popover.arrivals', { count: arrivalCount })}
    </button>
  );
  return (
    <RowScroller
      scroller={scroller}
      name={t(`popover.tab.${tab.get()}`)}
      summary={summary}
      overlaid={arrivals}
      onPointerLeave={onPointerLeave}
    >
      {children}
      {drawn.map((item) =>
        'id' in item ? (
          <Row
            key={item.id}
            row={item}
            namesAccount={accounts.length > 1}
            isLookAlike={lookAlikes.has(item.id)}
          />
        ) : (
          <div class="gap" style={{ height: `${item.height}px` }} />
        ),
      )}
      {rows.length === 0 && empty}
      <ListEnd rowCount={rows.length} hasOlder={accounts.some(({ hasOlder }) => hasOlder)} />
    </RowScroller>
  );
}
