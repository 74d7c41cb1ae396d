import type { BaseWindow, BaseWindowConstructorOptions, NativeImage } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { countText, describeUnread } from '../tray/appearance.ts';
import type { Launcher } from './follow-count.ts';

interface TaskbarOptions {
  createWindow: (options: BaseWindowConstructorOptions) => BaseWindow;
  drawCount: (count: string) => NativeImage;
  open: () => void;
  quit: () => void;
}

/** Windows gives a taskbar button only to a window, so this keeps an empty one, minimised. */
export function windowsTaskbar({ createWindow, drawCount, open, quit }: TaskbarOptions): Launcher {
  let window: BaseWindow | undefined;

  function createButton(): BaseWindow {
    const button = createWindow({
      title: t('desktop.name'),
      show: false,
      frame: false,
      opacity: 0,
      width: 1,
      height: 1,
      maximizable: false,
    });
    button.on('restore', () => {
      button.minimize();
      open();
    });
    button.on('close', quit);
    button.showInactive();
    button.minimize();
    return button;
  }

  return {
    setVisible(visible) {
      window?.destroy();
      window = visible ? createButton() : undefined;
    },
    setCount(count) {
      if (!window || window.isDestroyed()) return;
      window.setOverlayIcon(count > 0 ? drawCount(countText(count)) : null, describeUnread(count));
    },
  };
}
