import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../../shared/time.ts';
import { run } from '../state/commands.ts';
import { abilitiesOf, type ActionDialogProps, Dialog, Option, undoHint } from './dialog.tsx';

const DURATIONS = [
  ['mute.hour', HOUR_MS / SECOND_MS],
  ['mute.day', DAY_MS / SECOND_MS],
  ['mute.week', (7 * DAY_MS) / SECOND_MS],
  ['mute.always', undefined],
] as const;

export function MuteDialog({ account, offered }: ActionDialogProps) {
  const [seconds, setSeconds] = useState<number | undefined>(undefined);
  const mute = () => run('act', { account, ...offered, seconds });
  return (
    <Dialog
      title={t('action.mute.title', { acct: offered.acct ?? '' })}
      body={`${t('action.mute.body')} ${undoHint(account)}`}
      answers={[{ label: t('action.mute.confirm'), look: 'danger', run: mute }]}
    >
      {abilitiesOf(account).timedMute && (
        <div role="radiogroup" aria-label={t('mute.duration')}>
          {DURATIONS.map(([label, length]) => (
            <Option
              key={label}
              group="duration"
              takesFocus={length === undefined}
              checked={length === seconds}
              onChange={() => setSeconds(length)}
            >
              {t(label)}
            </Option>
          ))}
        </div>
      )}
    </Dialog>
  );
}
