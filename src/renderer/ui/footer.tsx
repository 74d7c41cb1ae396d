import { CircleAlert, Info, X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { PermissionStrips } from '../decide/permission-strips.tsx';
import { undo } from '../inbox/inbox-commands.ts';
import { run } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { useStore } from '../state/store.ts';
import { showToast, toast } from '../state/toast.ts';
import { Button, IconButton } from './button.tsx';

const MAX_UNDOS_SHOWN = 3;

function Toasts() {
  const undos = useSnapshot((snapshot) => snapshot.undos);
  const shown = useStore(toast);
  return (
    <div class="toasts">
      {undos.slice(-MAX_UNDOS_SHOWN).map(({ id, account, message }) => (
        <div class="toast" key={`${account} ${id}`}>
          <p>{message}</p>
          <Button look="link" onClick={() => undo({ account, id })}>
            {t('popover.undo')}
          </Button>
        </div>
      ))}
      {shown && (
        <div class="toast passing" key={shown}>
          {shown.tone === 'error' && <CircleAlert />}
          <p>{shown.message}</p>
        </div>
      )}
    </div>
  );
}

/** News about the app appears below the content, where it pushes nothing aside. */
export function Footer({ children }: { children?: ComponentChildren }) {
  const notices = useSnapshot((snapshot) => snapshot.notices);
  const confirmation = notices.find(({ passing }) => passing);
  useEffect(() => {
    if (!confirmation) return;
    showToast(confirmation.message);
    run('dismissNotice', { id: confirmation.id });
  }, [confirmation?.id]);
  return (
    <div class="footer">
      <Toasts />
      <div class="strips">
        {notices
          .filter(({ passing }) => !passing)
          .map(({ id, tone, message }) => (
            <div class={`strip ${tone}`} key={id}>
              {tone === 'error' ? <CircleAlert /> : <Info />}
              <p class="strip-text">{message}</p>
              <IconButton
                icon={X}
                label={t('popover.closeNotice')}
                onClick={() => run('dismissNotice', { id })}
              />
            </div>
          ))}
        <PermissionStrips />
        {children}
      </div>
    </div>
  );
}
