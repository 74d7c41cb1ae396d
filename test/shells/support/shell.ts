import type { Rect } from './screen.ts';
import type { Session } from './session.ts';

export interface ShellWindow extends Rect {
  title: string;
  isFocused: boolean;
  /** Offered by the task bar or Alt-Tab. */
  isListed: boolean;
  isX11: boolean;
}

/** A running desktop. What it tells comes from the shell itself, never from Tootbell. */
export interface Shell extends Session {
  name: string;
  log(): string;
  /** The part of the screen in which tray icons appear. */
  trayArea: Rect;
  windows(): Promise<ShellWindow[]>;
  bannerOnScreen: () => Promise<Rect | undefined>;
  /** Has the next banner stay, however slow the machine is. */
  holdNextBanner(): Promise<unknown>;
  /** Has the banner leave the screen unanswered, in this desktop's usual way. */
  letBannerGo(): Promise<unknown>;
  /** Does with the icon what opens the popover here. */
  activateIcon(icon: Rect): Promise<void>;
  setDoNotDisturb(isOn: boolean): Promise<unknown>;
}
