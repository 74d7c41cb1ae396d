import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import { MAX_COMMENT_LENGTH, REPORT_CATEGORIES, type ReportCategory } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import type { RequestView, RowView } from '../../shared/view.ts';
import { run, send } from '../state/commands.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { TextField } from '../ui/form.tsx';
import { Byline } from '../ui/person.tsx';
import { Select } from '../ui/select.tsx';
import { abilitiesOf, type ActionDialogProps, Dialog, Option, withOrWithout } from './dialog.tsx';

interface ReportProps {
  title: string;
  body: string;
  /** Those that a report may go out from. */
  accounts: string[];
  targets: ActionDialogProps[];
  children?: ComponentChildren;
}

const domainOf = ({ offered }: ActionDialogProps) => offered.acct?.split('@')[1];

function ReportDialog({ title, body, accounts, targets, children }: ReportProps) {
  const id = useId();
  const [category, setCategory] = useState<ReportCategory>('spam');
  const [chosenRuleId, setRuleId] = useState<string | undefined>(undefined);
  const [comment, setComment] = useState('');
  const [forward, setForward] = useState(false);
  // Each server has rules of its own.
  const { value: rules = [] } = useLoaded(async () =>
    accounts.length === 1 ? send('loadServerRules', { account: accounts[0] ?? '' }) : { ok: true, value: [] },
  );
  const ruleId = category === 'violation' ? (chosenRuleId ?? rules[0]?.id) : undefined;
  const knowsLegal = accounts.map(abilitiesOf).every((can) => can.legalReports || !can.reportCategories);
  const categories = REPORT_CATEGORIES.filter(
    (one) => (one !== 'violation' || rules.length > 0) && (one !== 'legal' || knowsLegal),
  );
  const domains = [...new Set(targets.flatMap((target) => domainOf(target) ?? []))];

  function report(andBlock: boolean) {
    for (const { account, offered } of targets) {
      const { targetId, acct } = offered;
      run('act', { account, ...offered, report: { category, ruleId, comment, forward } });
      if (andBlock) run('act', { account, action: 'block', targetId, acct });
    }
  }

  return (
    <Dialog
      title={title}
      body={body}
      incomplete={targets.length === 0}
      answers={[
        { label: t('report.confirm'), look: 'plain', run: () => report(false) },
        { label: t('report.andBlock'), look: 'danger', run: () => report(true) },
      ]}
    >
      {children}
      <div class="field">
        <label for={`${id}-category`}>{t('report.category')}</label>
        <Select
          id={`${id}-category`}
          value={category}
          options={categories}
          labelOf={(one) => t(`report.category.${one}`)}
          onChange={setCategory}
        />
      </div>
      {ruleId !== undefined && (
        <div role="radiogroup" class="choices" aria-label={t('report.rule')}>
          {rules.map((rule) => (
            <Option
              key={rule.id}
              group="rule"
              checked={rule.id === ruleId}
              onChange={() => setRuleId(rule.id)}
            >
              <bdi translate={false}>{rule.text}</bdi>
            </Option>
          ))}
        </div>
      )}
      <TextField
        label={t('report.comment')}
        value={comment}
        onInput={setComment}
        maxLength={MAX_COMMENT_LENGTH}
      />
      {domains.length > 0 && (
        <Option checked={forward} onChange={setForward}>
          {t('report.forward', { count: domains.length, domain: domains[0] ?? '' })}
        </Option>
      )}
    </Dialog>
  );
}

export function ReportOneDialog(target: ActionDialogProps) {
  const { acct = '', relatedId } = target.offered;
  return (
    <ReportDialog
      title={t('report.title', { acct })}
      body={t(relatedId === undefined ? 'report.body' : 'report.bodyWithPost')}
      accounts={[target.account]}
      targets={[target]}
    />
  );
}

export const reportsIn = ({ account, actions }: RequestView | RowView): ActionDialogProps[] =>
  actions.filter(({ action }) => action === 'report').map((offered) => ({ account, offered }));

/** Nobody is chosen at first, as a wave of spam may have a real person in it. */
export function ReportSeveralDialog({ requests }: { requests: RequestView[] }) {
  const [chosen, setChosen] = useState<RequestView[]>([]);
  return (
    <ReportDialog
      title={t('report.titleSeveral')}
      body={t(requests.some(({ lastPost }) => lastPost) ? 'report.bodySeveral' : 'report.body')}
      accounts={[...new Set(requests.map(({ account }) => account))]}
      targets={chosen.flatMap(reportsIn)}
    >
      <div role="group" class="choices" aria-label={t('report.people')}>
        <Option
          checked={chosen.length === requests.length}
          onChange={(all) => setChosen(all ? requests : [])}
        >
          {t('report.everyone', { count: requests.length })}
        </Option>
        {requests.map((request) => (
          <Option
            key={request.id}
            checked={chosen.includes(request)}
            onChange={(checked) => setChosen(withOrWithout(chosen, request, checked))}
          >
            <Byline person={request.sender} />
          </Option>
        ))}
      </div>
    </ReportDialog>
  );
}

/** Everyone is chosen at first, as they all sent the same. Each is reported once, with their newest copy. */
export function ReportCopiesDialog({ copies }: { copies: RowView[] }) {
  const rows = [...new Map(copies.toReversed().map((row) => [row.people[0]?.id, row])).values()];
  const [chosen, setChosen] = useState(rows);
  return (
    <ReportDialog
      title={t('flood.reportTitle', { count: chosen.length })}
      body={t('report.bodySeveral')}
      accounts={[...new Set(rows.map(({ account }) => account))]}
      targets={chosen.flatMap(reportsIn)}
    >
      <div role="group" class="choices" aria-label={t('report.people')}>
        {rows.map((row) => (
          <Option
            key={row.id}
            checked={chosen.includes(row)}
            onChange={(checked) => setChosen(withOrWithout(chosen, row, checked))}
          >
            {row.people[0] && <Byline person={row.people[0]} />}
          </Option>
        ))}
      </div>
    </ReportDialog>
  );
}
