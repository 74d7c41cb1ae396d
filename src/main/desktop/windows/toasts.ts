import { Notification, type NotificationConstructorOptions } from 'electron';
import { systemClock } from '../../runtime/system.ts';
import { OldToasts } from './old-toasts.ts';

const oldToasts = new OldToasts(systemClock);

export const createToast = (options: NotificationConstructorOptions): Notification =>
  new Notification({ ...options, id: oldToasts.nextId() }).on('click', () => oldToasts.noteClick());

export function answerOldToasts(open: (problem?: string) => void): void {
  // From Electron 42.
  if (typeof Notification.handleActivation !== 'function') return;
  Notification.handleActivation((details) => oldToasts.onActivation(details, open));
  // Only this makes Electron register with Windows, which may be waiting to hand over the click that started us.
  Notification.isSupported();
}
