import { X } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { run } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { IconButton } from './button.tsx';

/** Moves and closes a popover that stays open when it loses the focus. */
export function TitleBar() {
  if (!useSnapshot(({ staysOpen }) => staysOpen)) return null;
  return (
    <div class="title-bar">
      {t('desktop.name')}
      <IconButton icon={X} label={t('popover.close')} onClick={() => run('hide', {})} />
    </div>
  );
}
