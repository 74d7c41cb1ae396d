import { app, type BrowserWindow, type Rectangle, screen } from 'electron';
import type { Snapshot } from '../../../shared/view.ts';
import type { Log } from '../../runtime/ports.ts';
import { systemClock } from '../../runtime/system.ts';
import { Timer } from '../../runtime/timer.ts';
import { platform } from '../platform.ts';
import type { DesktopTraits } from './desktop-traits.ts';
import { FocusRules } from './focus-rules.ts';
import { PageLink, type PageLinkOptions } from './page-link.ts';
import { createPageSession, PAGE_URL } from './page-session.ts';
import { centreOf, isOnPanel, placePopover } from './placement.ts';
import type { Readiness } from './readiness.ts';
import { WallpaperCover } from './wallpaper-cover.ts';
import { WindowState } from './window-state.ts';
import { createWindow, equipWindow } from './window.ts';

const LEAST_ROW_HEIGHT_PX = 50;
/** Linux does not say when a drag has ended. */
const RESIZE_PAUSE_MS = 300;

export interface Opening {
  page?: Snapshot['opening']['page'];
  rowId?: string;
  /** The pointer is then on the icon or its menu. */
  fromTray?: boolean;
}

interface PopoverOptions extends Omit<PageLinkOptions, 'snapshot' | 'firstRowCount'> {
  log: Log;
  content(maxRows: number): Omit<Snapshot, 'opening' | 'visible' | 'staysOpen' | 'focused'>;
  readiness: Pick<Readiness, 'opened' | 'closed'>;
  /** Resolves once `traits` is right and a window may be shown. */
  knowDesktop(): Promise<void>;
  traits(): DesktopTraits;
  trayBounds(): Rectangle | undefined;
  onOpenChange(open: boolean): void;
}

/** The window's life: made when it is wanted or likely to be, hidden when the user leaves it, and destroyed when told or when it breaks. */
export class Popover {
  private current: { window: BrowserWindow; link: PageLink; isReady: boolean } | undefined;
  private isWanted = false;
  private opening: Snapshot['opening'] = { serial: 0, page: undefined };
  private pointerAtTray: Rectangle | undefined;
  private readonly focus = new FocusRules(systemClock);
  private readonly wallpaper = new WallpaperCover();
  private readonly resizing = new Timer(systemClock);
  private readonly sending = new Timer(systemClock);
  private readonly session = createPageSession({
    loadImage: async (url) => this.current?.link.image(url),
    onScriptServed: () => setImmediate(() => this.current?.link.describeFirstRows()),
  });
  private readonly remembered: WindowState;

  constructor(private readonly options: PopoverOptions) {
    this.remembered = new WindowState(options.log);
    const keepOnScreen = () => this.isWanted && this.place();
    screen.on('display-removed', keepOnScreen).on('display-metrics-changed', keepOnScreen);
  }

  get isOpen(): boolean {
    return this.isWanted;
  }

  open({ page, rowId, fromTray }: Opening = {}): void {
    this.options.readiness.opened();
    this.opening = { serial: this.opening.serial + 1, page, rowId };
    this.current ??= this.create();
    if (fromTray && this.options.traits().findsIconByPointer) this.notePointer();
    this.setWanted(true);
    if (this.current.isReady) this.reveal();
  }

  /** Has the page draw its rows in a hidden window, so that opening has only to show it. */
  prepare(): void {
    if (this.current) this.sendSnapshot();
    else this.current = this.create();
  }

  /** Not sooner is the engine told: the requests that it then starts would delay the first rows. */
  async pageShown(): Promise<void> {
    await this.current?.link.sendAllRows();
    if (this.isWanted) this.options.onOpenChange(true);
  }

  toggle(opening?: Opening): void {
    if (this.isWanted) this.hide();
    else if (this.focus.toggleOpens()) this.open(opening);
  }

  hide(): void {
    if (!this.isWanted) return;
    this.setWanted(false);
    this.current?.window.hide();
  }

  /** `Readiness` decides when a hidden page is brought up to date. */
  refresh(): void {
    if (this.isWanted) this.sending.setNoLaterThan(0, () => this.sendSnapshot());
  }

  sendSnapshot(): void {
    this.current?.link.sendSnapshot();
  }

  destroyIfHidden(): void {
    // Orca tells of each page that loads, even a hidden one, and may read all of it.
    if (platform === 'linux' && app.accessibilitySupportEnabled) return;
    if (!this.isWanted) this.destroy();
  }

  destroy(): void {
    const { current } = this;
    this.current = undefined;
    this.setWanted(false);
    current?.link.close();
    if (current && !current.window.isDestroyed()) current.window.destroy();
  }

  private setWanted(isWanted: boolean): void {
    const isClosing = this.isWanted && !isWanted;
    this.isWanted = isWanted;
    if (isClosing) {
      this.wallpaper.remove();
      this.options.onOpenChange(false);
      this.options.readiness.closed();
    }
    this.sendSnapshot();
  }

  private create() {
    const { height, zoom } = this.remembered.values;
    const window = createWindow(this.session, this.remembered.values);
    const link = new PageLink(window.webContents, {
      ...this.options,
      firstRowCount: Math.ceil(height / zoom / LEAST_ROW_HEIGHT_PX),
      snapshot: (maxRows) => ({
        ...this.options.content(maxRows),
        opening: this.opening,
        visible: this.isWanted,
        staysOpen: this.options.traits().staysOpen,
        focused: this.isWanted && window.isFocused(),
      }),
    });
    const created = { window, link, isReady: false };
    const giveUp = (reason: string) => {
      if (this.current !== created) return;
      this.options.log.warn('the popover was lost', { reason });
      this.destroy();
    };
    const onReady = async () => {
      await this.options.knowDesktop();
      if (this.current !== created || created.isReady) return;
      created.isReady = true;
      if (this.isWanted) this.reveal();
      else await link.sendAllRows();
    };

    // A compositor need not paint a hidden window, so having loaded counts too.
    window.once('ready-to-show', () => void onReady());
    // Chromium keeps a zoom of its own for the page's address, which would override ours.
    window.webContents.on('did-navigate', () =>
      window.webContents.setZoomFactor(this.remembered.values.zoom),
    );
    window.on('resize', () => this.resizing.set(RESIZE_PAUSE_MS, () => this.remembered.noteSize(window)));
    window.on('focus', () => this.refresh());
    window.on('blur', () => {
      if (!this.isWanted) return;
      if (this.options.traits().staysOpen) this.refresh();
      else if (this.focus.blurCloses()) this.hide();
      else window.focus();
    });
    window.on('close', (event) => {
      event.preventDefault();
      this.hide();
    });
    window.on('closed', () => giveUp('closed'));
    window.on('unresponsive', () => giveUp('unresponsive'));
    // Destroying the window inside this event can crash Electron.
    window.webContents.on('render-process-gone', (_event, { reason }) => setImmediate(giveUp, reason));
    window.loadURL(PAGE_URL).then(onReady, () => setImmediate(giveUp, 'not loaded'));
    // The page's process takes a while to start, in which time the rest can be done.
    equipWindow(window, (steps) => this.zoom(steps));
    void this.options.knowDesktop();
    return created;
  }

  private reveal(): void {
    // One that stays open may have been moved by the user.
    if (!this.current?.window.isVisible() || !this.options.traits().staysOpen) this.place();
    if (this.options.traits().wallpaperTakesNoFocus) this.wallpaper.show();
    this.focus.shown();
    this.current?.window.show();
    this.current?.window.focus();
  }

  private place(): void {
    const reported = this.options.trayBounds();
    const icon = reported?.width ? reported : this.pointerAtTray;
    const display = icon ? screen.getDisplayNearestPoint(centreOf(icon)) : screen.getPrimaryDisplay();
    const { current, remembered } = this;
    const bounds = placePopover(
      icon,
      display,
      platform,
      remembered.values,
      this.options.traits().panelFloatPx,
    );
    if (current) remembered.setBounds(current.window, bounds);
  }

  private zoom(steps: 1 | -1 | 'reset'): void {
    if (steps === 'reset') {
      this.remembered.reset();
      this.place();
    } else this.remembered.stepZoom(steps);
    this.current?.window.webContents.setZoomFactor(this.remembered.values.zoom);
  }

  private notePointer(): void {
    const point = screen.getCursorScreenPoint();
    if (isOnPanel(point, screen.getDisplayNearestPoint(point))) {
      this.pointerAtTray = { ...point, width: 0, height: 0 };
    }
  }
}
