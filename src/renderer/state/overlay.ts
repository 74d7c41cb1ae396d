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

type Overlay =
  | ({ kind: 'menu' } & Menu)
  | ({ kind: 'question' } & Question)
  | { kind: 'dialog'; content: ComponentChildren }
  | { kind: 'shortcuts' };

export const overlay = createStore<Overlay | undefined>(undefined);

export const openMenu = (menu: Menu): void => overlay.set({ kind: 'menu', ...menu });
export const askFirst = (question: Question): void => overlay.set({ kind: 'question', ...question });

export const openDialog = (content: ComponentChildren): void => overlay.set({ kind: 'dialog', content });

export function closeOverlay(): void {
  // Closing it here and now hands focus back before the chosen action runs.
  document.querySelector('dialog')?.close();
  overlay.set(undefined);
}
