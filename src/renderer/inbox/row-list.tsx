import { ArrowUp } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { AccountView, RowView } from '../../shared/view.ts';
import { useLooseFocus } from '../ui/page.tsx';
import { useFocusSuccession } from '../ui/row-focus.ts';
import { ListEnd } from './list-end.tsx';
import { Row } from './row.tsx';
import { SpokenArrival } from './spoken-arrival.tsx';
import { tabPanel } from './tabs.tsx';
import { useRowWindow } from './use-row-window.ts';
import { useShownReport } from './use-shown-report.ts';
import { useSteadyOrder } from './use-steady-order.ts';
import { useSteadyScroll } from './use-steady-scroll.ts';

interface RowListProps {
  rows: RowView[];
  accounts: AccountView[];
  /** The ids of rows whose person could be taken for another. */
  lookAlikes: ReadonlySet<string>;
  empty: ComponentChildren;
  /** Goes above the rows. */
  children: ComponentChildren;
}

export function RowList({ rows, accounts, lookAlikes, empty, children }: RowListProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const ordered = useSteadyOrder(scroller, rows);
  const drawn = useRowWindow(scroller, ordered);
  const { arrivalCount, showArrivals, onPointerLeave } = useSteadyScroll(scroller, ordered);
  useShownReport(scroller, ordered);
  useFocusSuccession(scroller);
  useLooseFocus(scroller);

  return (
    <div class="list" onPointerLeave={onPointerLeave}>
      <SpokenArrival rows={rows} />
      {arrivalCount > 0 && (
        <button type="button" class="arrivals" onClick={showArrivals}>
          <ArrowUp />
          {t('popover.arrivals', { count: arrivalCount })}
        </button>
      )}
      <div ref={scroller} class="scroller" {...tabPanel()}>
        <div class="rows">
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
        </div>
      </div>
    </div>
  );
}
