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
import { useDrawnRows } from './use-drawn-rows.ts';
import { useShownReport } from './use-shown-report.ts';
import { useSteadyOrder } from './use-steady-order.ts';
import { useSteadyScroll } from './use-steady-scroll.ts';

interface RowListProps {
  rows: RowView[];
  accounts: AccountView[];
  empty: ComponentChildren;
  /** Goes above the rows. */
  children: ComponentChildren;
}

export function RowList({ rows, accounts, empty, children }: RowListProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const ordered = useSteadyOrder(scroller, rows);
  const { drawn, drawMore } = useDrawnRows(ordered);
  const { arrivalCount, showArrivals } = useSteadyScroll(scroller, drawn);
  useShownReport(scroller, drawn);
  useFocusSuccession(scroller);
  useLooseFocus(scroller);

  return (
    <div class="list">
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
          {drawn.map((row) => (
            <Row key={row.id} row={row} namesAccount={accounts.length > 1} />
          ))}
          {rows.length === 0 && empty}
          <ListEnd
            drawnCount={drawn.length}
            drawMore={drawn.length < rows.length ? drawMore : undefined}
            hasOlder={accounts.some(({ hasOlder }) => hasOlder)}
          />
        </div>
      </div>
    </div>
  );
}
