import type { EngineCommandName, Handlers } from '../../shared/commands.ts';
import type { AccountStatus, EngineView, Quiet } from '../../shared/view.ts';
import type { Ports } from '../account/resources.ts';
import type { Destination } from '../account/view/popover-view.ts';
import type { AlertAction } from '../alerts/alert.ts';
import type { Cancel } from '../runtime/ports.ts';

export interface EngineOptions extends Ports {
  /** The IANA zone in force. It is asked each time, as laptops travel. */
  timeZone(): string;
  /** Whoever runs the engine calls `wake` when the system resumes. */
  isToldOfWakes?: boolean;
}

export interface DesktopState {
  screenLocked: boolean;
  doNotDisturb: boolean;
  /** While false, alerts are held as in quiet time. */
  bannerService: boolean;
}

export interface EngineStatus {
  accounts: AccountStatus[];
  quiet: Quiet | undefined;
}

/** Runs one session for each stored account, and follows the stored accounts and settings as they change. */
export interface Engine {
  start(): void;
  /** Closes connections and saves. Nothing is announced after it is called. */
  stop(): Promise<void>;

  /** Cheap: for the tray and the command line. */
  status(): EngineStatus;
  /** For the popover. Describing a row for the first time takes a while, so it may ask for the first few. */
  view(maxRows?: number): EngineView;
  /** Something in `status` or `view` may have changed. Bursts are merged, a few a second at most. */
  listen(onChange: () => void): Cancel;
  readonly commands: Handlers<EngineCommandName>;

  /** Resume, unlock, or the network is back. Repeats within a moment count once. */
  wake(): void;
  setDesktopState(change: Partial<DesktopState>): void;
  setPopoverOpen(open: boolean): void;

  /** Marks the banner's group as read. */
  bannerClicked(account: string, key: string): Destination;
  bannerAction(account: string, key: string, action: AlertAction): void;
  /** It expired or was closed, which does not mean that it was read. */
  bannerGone(account: string, key: string): void;

  /** For signing out, while the token still works: ends the session, withdraws its banners, removes its push subscription and erases its files. */
  forget(account: string): Promise<void>;
}
