import { Fragment } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { type Question, closeOverlay, overlay } from '../state/overlay.ts';
import { useStore } from '../state/store.ts';
import { Button } from './button.tsx';
import { MenuPanel } from './menu.tsx';
import { Modal } from './modal.tsx';
import { Shortcuts } from './shortcuts.tsx';

function Confirmation({ title, body, confirmLabel, harmless, onConfirm }: Question) {
  function confirm() {
    closeOverlay();
    onConfirm();
  }
  return (
    <Modal class="sheet" role="alertdialog" label={title} describedBy="question-body">
      <h2>{title}</h2>
      <p id="question-body">{body}</p>
      <div class="buttons end">
        <Button onClick={closeOverlay}>{t('popover.cancel')}</Button>
        <Button look={harmless ? 'primary' : 'danger'} onClick={confirm}>
          {confirmLabel}
        </Button>
      </div>
    </Modal>
  );
}

export function Overlays() {
  const shown = useStore(overlay);
  if (!shown) return null;
  if (shown.kind === 'menu') return <MenuPanel key={shown} {...shown} />;
  if (shown.kind === 'dialog') return <Fragment key={shown}>{shown.content}</Fragment>;
  return shown.kind === 'question' ? <Confirmation key={shown} {...shown} /> : <Shortcuts />;
}
