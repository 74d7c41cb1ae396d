import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { closeOverlay } from '../state/overlay.ts';

interface ModalProps {
  label: string;
  class: string;
  children: ComponentChildren;
  role?: 'alertdialog';
  describedBy?: string;
  onShown?: (dialog: HTMLDialogElement) => void;
}

/** The browser's own dialog traps focus, and gives it back on closing. */
export function Modal({ label, class: look, children, role, describedBy, onShown }: ModalProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    if (!dialog.current) return;
    dialog.current.showModal();
    onShown?.(dialog.current);
  }, []);

  return (
    <dialog
      ref={dialog}
      class={look}
      role={role}
      aria-label={label}
      aria-describedby={describedBy}
      onClick={(event) => event.target === event.currentTarget && closeOverlay()}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        closeOverlay();
      }}
    >
      <div class="modal-body">{children}</div>
    </dialog>
  );
}
