import { X } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { run } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { IconButton } from './button.tsx';

/** Moves and closes a popover that stays open when it loses the focus. */
export function TitleBar() {
  if (!useSnapshot(({ staysOpen }) => staysOpen)) return null;
  return (
    // A click leaves the focus where it was, or the next opening would start on the close button.
    <div class="title-bar" onMouseDown={(event) => event.preventDefault()}>
      {t('desktop.name')}
      <IconButton icon={X} label={t('popover.close')} onClick={() => run('hide', {})} />
    </div>
  );
}
