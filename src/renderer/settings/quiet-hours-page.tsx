import { Plus, Trash2 } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { MAX_QUIET_PERIODS, type QuietPeriod, WEEKDAYS } from '../../shared/settings.ts';
import { formatWeekday } from '../format.ts';
import { IconButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Action, Group, Switch } from './controls.tsx';
import { useSettings } from './use-settings.ts';

const EVERY_NIGHT: QuietPeriod = { days: [...WEEKDAYS], from: '22:00', to: '07:00' };

/** The settings file also allows `7:00`, which a time field does not. */
const padded = (time: string) => time.padStart(5, '0');

interface PeriodProps {
  period: QuietPeriod;
  position: number;
  /** With none to remove it. */
  onChange: (periods: QuietPeriod[]) => void;
}

function Period({ period, position, onChange }: PeriodProps) {
  const toggle = (day: (typeof WEEKDAYS)[number]) =>
    onChange([
      { ...period, days: WEEKDAYS.filter((other) => period.days.includes(other) !== (other === day)) },
    ]);
  const timeField = (end: 'from' | 'to') => (
    <label>
      {t(`quietHours.${end}`)}
      <input
        type="time"
        value={padded(period[end])}
        onInput={({ currentTarget: { value } }) => value && onChange([{ ...period, [end]: value }])}
        onBlur={({ currentTarget }) => (currentTarget.value = padded(period[end]))}
      />
    </label>
  );
  const endsNextDay = padded(period.to) <= padded(period.from);
  return (
    <div class="period" role="group" aria-label={t('quietHours.period', { position })}>
      <div class="days">
        {WEEKDAYS.map((day, index) => (
          <button
            type="button"
            translate={false}
            aria-pressed={period.days.includes(day)}
            aria-label={formatWeekday(index, 'long')}
            title={formatWeekday(index, 'long')}
            onClick={() => toggle(day)}
          >
            {formatWeekday(index, 'narrow')}
          </button>
        ))}
        <IconButton icon={Trash2} label={t('quietHours.remove')} onClick={() => onChange([])} />
      </div>
      <div class="times">
        {timeField('from')}
        {timeField('to')}
      </div>
      <p class="hint">
        {t(
          period.days.length === 0
            ? 'quietHours.noDays'
            : endsNextDay
              ? 'quietHours.nextDay'
              : 'quietHours.sameDay',
        )}
      </p>
    </div>
  );
}

export function QuietHoursPage() {
  const [settings, change] = useSettings();
  const { quietHours } = settings;
  return (
    <Page title={t('quietHours.title')}>
      <p class="intro">{t('quietHours.intro')}</p>
      <Group>
        {quietHours.map((period, index) => (
          <Period
            period={period}
            position={index + 1}
            onChange={(periods) => void change({ quietHours: quietHours.toSpliced(index, 1, ...periods) })}
          />
        ))}
        {quietHours.length < MAX_QUIET_PERIODS && (
          <Action
            lead={<Plus />}
            label={t('quietHours.add')}
            onClick={() => void change({ quietHours: [...quietHours, EVERY_NIGHT] })}
          />
        )}
      </Group>
      <Group>
        <Switch
          label={t('quietHours.privateMentions')}
          hint={t('quietHours.privateMentions.hint')}
          on={settings.privateMentionsBreakQuiet}
          onChange={(privateMentionsBreakQuiet) => change({ privateMentionsBreakQuiet })}
        />
        <Switch
          label={t('quietHours.doNotDisturb')}
          hint={t('quietHours.doNotDisturb.hint')}
          on={settings.honourDoNotDisturb}
          onChange={(honourDoNotDisturb) => change({ honourDoNotDisturb })}
        />
      </Group>
    </Page>
  );
}
