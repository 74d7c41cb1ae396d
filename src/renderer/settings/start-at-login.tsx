import { t } from '../../shared/messages/index.ts';
import { run } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { Setting, Switch } from './controls.tsx';

/** Shows the system's own state, so it moves only once the system has agreed. */
export function StartAtLogin() {
  const state = useSnapshot(({ autostart }) => autostart);
  const label = t('preferences.autostart');
  if (state === 'unavailable') return <Setting label={label} hint={t('preferences.autostart.unavailable')} />;
  return (
    <Switch
      label={label}
      hint={t(
        state === 'needs-approval' ? 'preferences.autostart.needsApproval' : 'preferences.autostart.hint',
      )}
      on={state !== 'off'}
      onChange={(on) => run('setAutostart', { on })}
    />
  );
}
