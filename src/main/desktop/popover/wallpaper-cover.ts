import { BaseWindow, screen } from 'electron';

/** Invisible windows below all others. A click on the wallpaper gives one the focus, which closes the popover. */
export class WallpaperCover {
  private windows: BaseWindow[] = [];

  show(): void {
    if (this.windows.length > 0) return;
    this.windows = screen.getAllDisplays().map(({ workArea }) => {
      const window = new BaseWindow({
        ...workArea,
        type: 'desktop',
        title: '',
        show: false,
        frame: false,
        hasShadow: false,
        transparent: true,
        backgroundColor: '#00000000',
      });
      window.removeMenu();
      window.showInactive();
      return window;
    });
  }

  remove(): void {
    for (const window of this.windows.splice(0)) if (!window.isDestroyed()) window.destroy();
  }
}
