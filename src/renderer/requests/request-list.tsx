import { Inbox } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RequestView } from '../../shared/view.ts';
import { ReportSeveralDialog, reportsIn } from '../decide/report-dialog.tsx';
import { useSpokenArrivals } from '../inbox/use-spoken-arrivals.ts';
import { run } from '../state/commands.ts';
import { goTo, shownAccounts } from '../state/navigation.ts';
import { askFirst, openDialog } from '../state/overlay.ts';
import { Button } from '../ui/button.tsx';
import { useLooseFocus } from '../ui/page.tsx';
import { useFocusSuccession } from '../ui/row-focus.ts';
import { RowScroller } from '../ui/row-scroller.tsx';
import { Blank } from '../ui/states.tsx';
import { nameOfRequest, RequestRow } from './request-row.tsx';

function AnswerAll({ held }: { held: RequestView[] }) {
  function answer(accept: boolean) {
    for (const account of new Set(held.map((request) => request.account))) {
      run('answerRequests', { account, accept });
    }
  }
  const acceptAll = () =>
    askFirst({
      title: t('requests.acceptAllTitle', { count: held.length }),
      body: t('requests.acceptAllBody'),
      confirmLabel: t('requests.acceptAll'),
      harmless: true,
      onConfirm: () => answer(true),
    });
  return (
    <>
      <Button look="link" onClick={acceptAll}>
        {t('requests.acceptAll')}
      </Button>
      <Button look="link" onClick={() => answer(false)}>
        {t('requests.dismissAll')}
      </Button>
    </>
  );
}

function ReportSeveral({ requests }: { requests: RequestView[] }) {
  const reportable = requests.filter((request) => reportsIn(request).length > 0);
  if (reportable.length < 2) return null;
  return (
    <Button look="link" onClick={() => openDialog(<ReportSeveralDialog requests={reportable} />)}>
      {t('report.several')}
    </Button>
  );
}

function NoRequests() {
  const withPolicy = shownAccounts().find(({ can }) => can.policy);
  return (
    <Blank icon={Inbox} title={t('requests.none')} body={t('requests.noneBody')}>
      {withPolicy && (
        <Button onClick={() => goTo({ page: 'policy', account: withPolicy.account })}>
          {t('policy.title')}
        </Button>
      )}
    </Blank>
  );
}

/** A request that comes while the list is open joins at the end, so that no Accept button moves under the pointer. */
function useArrivalOrder(requests: RequestView[]): RequestView[] {
  const places = useRef(new Map<string, number>());
  for (const { id } of requests) if (!places.current.has(id)) places.current.set(id, places.current.size);
  const placeOf = ({ id }: RequestView) => places.current.get(id) ?? 0;
  return requests.toSorted((a, b) => placeOf(a) - placeOf(b));
}

export function RequestList({ requests, namesAccount }: { requests: RequestView[]; namesAccount: boolean }) {
  const scroller = useRef<HTMLDivElement>(null);
  useFocusSuccession(scroller);
  useLooseFocus(scroller);
  const ordered = useArrivalOrder(requests);
  useSpokenArrivals(ordered.toReversed(), nameOfRequest);
  const held = ordered.filter(({ kind }) => kind === 'notifications');

  const sections: ComponentChildren[] = [...new Set(ordered.map(({ kind }) => kind))].map((kind) => (
    <section key={kind}>
      <div class="list-heading">
        <h2>{t(`requests.heading.${kind}`)}</h2>
        {kind === 'notifications' && held.length > 1 && <AnswerAll held={held} />}
        <ReportSeveral requests={ordered.filter((request) => request.kind === kind)} />
      </div>
      {ordered
        .filter((request) => request.kind === kind)
        .map((request) => (
          <RequestRow key={request.id} request={request} namesAccount={namesAccount} />
        ))}
    </section>
  ));

  const summary = requests.length > 0 ? t('spoken.requests', { count: requests.length }) : undefined;
  return (
    <RowScroller scroller={scroller} name={t('popover.tab.requests')} summary={summary}>
      {requests.length > 0 ? sections : <NoRequests />}
    </RowScroller>
  );
}
