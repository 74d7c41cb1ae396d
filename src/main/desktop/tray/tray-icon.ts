import { Menu, type NativeImage, type Rectangle, screen, Tray } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { systemClock } from '../../runtime/system.ts';
import { Timer } from '../../runtime/timer.ts';
import type { EngineStatus } from '../../engine/engine-api.ts';
import { platform } from '../platform.ts';
import { appearanceOf } from './appearance.ts';
import { PointerRest } from './pointer-rest.ts';
import { type MenuActions, trayMenu } from './menu.ts';
import { trayImage, traySidePx } from './tray-image.ts';

const REDRAW_INTERVAL_MS = 500;

interface TrayOptions extends MenuActions {
  status(): EngineStatus;
  toggle(): void;
  /** A click is likely to follow. */
  onPointerRest(): void;
}

export class TrayIcon {
  private tray: Tray | undefined;
  private menu: Menu | undefined;
  private drawn: Partial<Record<'image' | 'tooltip' | 'menu', string>> = {};
  private drawnAt = -Infinity;
  private readonly redraw = new Timer(systemClock);
  private readonly pointerRest = new PointerRest(systemClock, () => this.options.onPointerRest());

  constructor(private readonly options: TrayOptions) {
    if (platform === 'windows') screen.on('display-metrics-changed', () => this.tray && this.refresh());
  }

  /** All zeros on Linux. */
  bounds(): Rectangle | undefined {
    return this.tray?.getBounds();
  }

  /** Draws soon, and at most twice a second. */
  refresh(): void {
    if (!this.tray) return;
    this.redraw.setNoLaterThan(this.drawnAt + REDRAW_INTERVAL_MS - systemClock.monotonic(), () =>
      this.draw(),
    );
  }

  /** Makes the icon, or makes it anew: one that found no tray host never looks for one again. */
  show(): void {
    this.destroy();
    this.draw();
  }

  destroy(): void {
    this.redraw.clear();
    this.pointerRest.cancel();
    this.tray?.destroy();
    this.tray = undefined;
    this.drawn = {};
  }

  /** Touches only what has changed: a new image flickers on some panels, and a new menu closes the open one. */
  private draw(): void {
    const appearance = appearanceOf(this.options.status(), systemClock.now());
    const template = trayMenu(appearance, this.options);
    const wanted = {
      image: `${appearance.state} ${appearance.count} ${traySidePx()}`,
      tooltip: t('desktop.tray.tooltip', { status: appearance.lines.join('\n') }),
      menu: JSON.stringify(template),
    };
    if (this.tray && wanted.image !== this.drawn.image) this.tray.setImage(trayImage(appearance));
    const tray = (this.tray ??= this.create(trayImage(appearance)));
    if (platform === 'mac') tray.setTitle(appearance.count, { fontType: 'monospacedDigit' });
    if (wanted.tooltip !== this.drawn.tooltip) tray.setToolTip(wanted.tooltip);
    if (wanted.menu !== this.drawn.menu) {
      this.menu = Menu.buildFromTemplate(template);
      // On macOS a menu that is set would take the left click too.
      if (platform !== 'mac') tray.setContextMenu(this.menu);
    }
    this.drawn = wanted;
    this.drawnAt = systemClock.monotonic();
  }

  private create(image: NativeImage): Tray {
    const tray = new Tray(image).on('click', () => this.options.toggle());
    this.pointerRest.follow(tray);
    if (platform === 'mac') {
      tray.setIgnoreDoubleClickEvents(true);
      tray.on('right-click', () => tray.popUpContextMenu(this.menu));
    }
    return tray;
  }
}
