import { Fragment } from 'preact';
import { useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { type Overlay, type Question, closeOverlay, overlay } from '../state/overlay.ts';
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
    <Modal class="sheet" label={title} describedBy="question-body">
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

function draw(shown: Overlay) {
  if (shown.kind === 'menu') return <MenuPanel key={shown} {...shown} />;
  if (shown.kind === 'dialog') return <Fragment key={shown}>{shown.content}</Fragment>;
  return shown.kind === 'question' ? <Confirmation key={shown} {...shown} /> : <Shortcuts />;
}

/**
 * When the focused element goes, Orca silently takes up whatever is in its place, and would skip the question that
 * follows a menu. So overlays take turns in two boxes.
 */
export function Overlays() {
  const shown = useStore(overlay);
  const last = useRef({ shown, place: 0 });
  if (shown && shown !== last.current.shown) last.current = { shown, place: 1 - last.current.place };
  return (
    <>
      {[0, 1].map((place) => (
        <div class="overlay-place" id={`overlay-${place}`}>
          {shown && place === last.current.place && draw(shown)}
        </div>
      ))}
    </>
  );
}
