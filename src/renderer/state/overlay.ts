import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { createStore } from './store.ts';

export interface MenuItem {
  label: ComponentChildren;
  run: () => void;
  icon?: LucideIcon;
  /** A second line. */
  detail?: ComponentChildren;
  /** Shown at the end of the line: a key or a count. */
  hint?: string;
  /** Set on each item of a menu that is a choice. */
  checked?: boolean;
  danger?: boolean;
}

export interface Menu {
  label: string;
  anchor: Element;
  sections: MenuItem[][];
}

export interface Question {
  title: string;
  body: string;
  confirmLabel: string;
  /** The button is red unless this is set. */
  harmless?: boolean;
  onConfirm: () => void;
}

export type Overlay =
  | ({ kind: 'menu' } & Menu)
  | ({ kind: 'question' } & Question)
  | { kind: 'dialog'; content: ComponentChildren }
  | { kind: 'shortcuts' };

export const overlay = createStore<Overlay | undefined>(undefined);

export const openMenu = (menu: Menu): void => overlay.set({ kind: 'menu', ...menu });
export const askFirst = (question: Question): void => overlay.set({ kind: 'question', ...question });

export const openDialog = (content: ComponentChildren): void => overlay.set({ kind: 'dialog', content });

/** What had the focus before the overlay. */
let opener: Element | null = null;

export function showDialog(dialog: HTMLDialogElement): void {
  opener = document.activeElement;
  dialog.show();
}

/** Keeps Tab inside the overlay. */
export function setPageInert(isInert: boolean): void {
  for (const part of document.querySelectorAll('body > :not(.overlay-place, [aria-live])'))
    part.toggleAttribute('inert', isInert);
}

export function closeOverlay(): void {
  setPageInert(false);
  // Closing it here and now hands focus back before the chosen action runs.
  document.querySelector('dialog')?.close();
  // The browser does not if the focus has left the dialog, as when a screen reader reads its text.
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  opener = null;
  overlay.set(undefined);
}
