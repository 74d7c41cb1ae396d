import type { MenuItemConstructorOptions } from 'electron';
import type { Arguments } from '../../../shared/commands.ts';
import { t } from '../../../shared/messages/index.ts';
import { pauseChoices } from '../../../shared/pause-choices.ts';
import type { Snapshot } from '../../../shared/view.ts';
import { commandMenuItems } from '../mac/command-menu-item.ts';
import type { Appearance } from './appearance.ts';

export interface MenuActions {
  open(page?: Snapshot['opening']['page']): void;
  markAllRead(): void;
  pause(until: Arguments<'pause'>['until']): void;
  resume(): void;
  quit(): void;
}

export function trayMenu(
  { count, isPaused, needsSignIn }: Appearance,
  actions: MenuActions,
): MenuItemConstructorOptions[] {
  return [
    // First, because on some Linux desktops a click on the icon only ever shows this menu.
    { label: t('desktop.menu.open'), click: () => actions.open() },
    { label: t('desktop.menu.signIn'), visible: needsSignIn, click: () => actions.open('sign-in') },
    { label: t('desktop.menu.markAllRead'), enabled: count !== '', click: () => actions.markAllRead() },
    { type: 'separator' },
    { label: t('desktop.menu.resume'), visible: isPaused, click: () => actions.resume() },
    {
      label: t('desktop.menu.pause'),
      submenu: pauseChoices().map(({ label, until }) => ({ label, click: () => actions.pause(until()) })),
    },
    { type: 'separator' },
    { label: t('desktop.menu.settings'), click: () => actions.open('settings') },
    ...commandMenuItems(),
    { label: t('desktop.menu.quit'), click: () => actions.quit() },
  ];
}
