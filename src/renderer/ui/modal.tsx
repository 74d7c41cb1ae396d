import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { closeOverlay, setPageInert, showDialog } from '../state/overlay.ts';

interface ModalProps {
  label: string;
  class: string;
  children: ComponentChildren;
  describedBy?: string;
  onShown?: (dialog: HTMLDialogElement) => void;
}

/**
 * It is no `alertdialog`, which Orca reads twice.
 * Nor is it opened with `showModal`: Orca says nothing if its place goes out of reach as the focus moves.
 */
export function Modal({ label, class: look, children, describedBy, onShown }: ModalProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  // A selection that is dragged out of the dialog also ends in a click on the backdrop.
  const wasPressedOutside = useRef(false);
  useLayoutEffect(() => {
    if (!dialog.current) return undefined;
    showDialog(dialog.current);
    onShown?.(dialog.current);
    // On the document, as the focused control may have gone.
    function onKeyDown(event: KeyboardEvent) {
      if (event.key === 'Tab') setPageInert(true);
      if (event.key !== 'Escape' || event.isComposing) return;
      event.preventDefault();
      closeOverlay();
    }
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <div
      class="backdrop"
      onPointerDown={({ target, currentTarget }) => (wasPressedOutside.current = target === currentTarget)}
      onClick={({ target, currentTarget }) =>
        target === currentTarget && wasPressedOutside.current && closeOverlay()
      }
    >
      <dialog ref={dialog} class={look} aria-modal="true" aria-label={label} aria-describedby={describedBy}>
        <div class="modal-body">{children}</div>
      </dialog>
    </div>
  );
}
