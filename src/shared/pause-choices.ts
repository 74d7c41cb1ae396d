import type { Arguments } from './commands.ts';
import { t } from './messages/index.ts';
import { HOUR_MS } from './time.ts';

/** For the tray's menu and the popover's. A pause is counted from the click. */
export function pauseChoices(): { label: string; until: () => Arguments<'pause'>['until'] }[] {
  return [
    { label: t('quiet.halfHour'), until: () => Date.now() + HOUR_MS / 2 },
    { label: t('quiet.hour'), until: () => Date.now() + HOUR_MS },
    { label: t('quiet.tomorrow'), until: () => 'tomorrow' },
    { label: t('quiet.resumed'), until: () => 'resumed' },
  ];
}
