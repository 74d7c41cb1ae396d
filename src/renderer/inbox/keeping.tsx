/** Keep for later: a row's actions, and the form for a time of the user's own. */
import { AlarmClock, Pin, PinOff } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RowView } from '../../shared/view.ts';
import { inAnHour, presetMenu } from '../compose/send-times.ts';
import { TimeField } from '../compose/time-field.tsx';
import { formatUpcoming } from '../format.ts';
import { run } from '../state/commands.ts';
import { settingReminder } from '../state/navigation.ts';
import { type MenuItem, openMenu } from '../state/overlay.ts';
import { useSelection } from '../state/store.ts';
import { showToast } from '../state/toast.ts';
import { Button } from '../ui/button.tsx';
import { focusOwnRow, rowsIn } from '../ui/row-focus.ts';
import type { RowAction } from '../ui/row-frame.tsx';
import { Problem } from '../ui/states.tsx';

// The toolbar covers the row's mark just then, so a toast says what happened.
const keep = ({ account, key }: RowView, remindAt?: number) =>
  run('keep', { account, key, remindAt }, () => showToast(t('kept.mark')));
const stopKeeping = ({ account, key }: RowView) =>
  run('stopKeeping', { account, key }, () => showToast(t('kept.stopped')));

function chooseTime(row: RowView) {
  const element = rowsIn(document).find(({ dataset }) => dataset.row === row.id);
  const anchor = element?.querySelector('.toolbar [aria-haspopup]');
  const more: MenuItem[] = [{ label: t('later.custom'), run: () => settingReminder.set(row.id) }];
  if (row.kept?.remindAt !== undefined) more.push({ label: t('kept.noReminder'), run: () => keep(row) });
  if (anchor)
    openMenu({ label: t('kept.remind'), anchor, sections: [presetMenu((at) => keep(row, at)), more] });
}

export function keepActions(row: RowView): RowAction[] {
  const { canKeep, kept } = row;
  if (!canKeep) return [];
  const toggle = kept
    ? { icon: PinOff, label: t('kept.stop'), run: () => stopKeeping(row) }
    : { icon: Pin, label: t('kept.keep'), run: () => keep(row) };
  return [
    { ...toggle, key: 'l', place: 'menu' },
    { icon: AlarmClock, key: 'L', label: t('kept.remind'), place: 'menu', run: () => chooseTime(row) },
  ];
}

function close() {
  focusOwnRow();
  settingReminder.set(undefined);
}

function ReminderForm({ row }: { row: RowView }) {
  const [at, setAt] = useState(() => row.kept?.remindAt ?? inAnHour(Date.now()));
  const [problem, setProblem] = useState<string | undefined>(undefined);
  return (
    <form
      class="reminder-form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        if (!(at > Date.now())) return setProblem(t('kept.pastTime'));
        keep(row, at);
        close();
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        close();
      }}
    >
      <TimeField label={t('kept.remindAt')} at={at} onChange={setAt} takesFocus />
      <Problem message={problem} />
      <div class="buttons end">
        <Button onClick={close}>{t('popover.cancel')}</Button>
        <Button look="primary">{t('kept.setReminder')}</Button>
      </div>
    </form>
  );
}

/** The time of the reminder, or the form in which it is being chosen. */
export function RowReminder({ row }: { row: RowView }) {
  const isOpen = useSelection(settingReminder, (id) => id === row.id);
  if (isOpen) return <ReminderForm row={row} />;
  const at = row.kept?.remindAt;
  if (at === undefined) return null;
  return (
    <p class="hint labelled-icon">
      <AlarmClock />
      <span>{t('kept.remindsAt', { time: formatUpcoming(at) })}</span>
    </p>
  );
}
