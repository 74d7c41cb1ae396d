import { SECOND_MS } from '../../shared/time.ts';
import type { Notice } from '../../shared/view.ts';
import { speak } from './speech.ts';
import { createStore } from './store.ts';

const SHOWN_MS = { info: 3 * SECOND_MS, error: 10 * SECOND_MS };

export const toast = createStore<Pick<Notice, 'tone' | 'message'> | undefined>(undefined);

let timer: number | undefined;

export function showToast(message: string, tone: Notice['tone'] = 'info'): void {
  clearTimeout(timer);
  toast.set({ message, tone });
  speak(message);
  timer = setTimeout(() => toast.set(undefined), SHOWN_MS[tone]);
}
