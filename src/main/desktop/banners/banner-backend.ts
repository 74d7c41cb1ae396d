import type { NativeImage } from 'electron';
import { LoggedUserError } from '../../runtime/logged-user-error.ts';
import type { Alert, AlertAction } from '../../alerts/alert.ts';
import type { DesktopState } from '../../engine/engine-api.ts';

/** More than the engine keeps track of for several accounts. The oldest beyond it are withdrawn. */
export const MAX_BANNERS = 1000;

export type BannerResponse =
  { kind: 'click' | 'gone' } | { kind: 'action'; action: AlertAction } | { kind: 'reply'; text: string };

export interface Banner extends Pick<Alert, 'title' | 'body' | 'sound' | 'soundName' | 'actions'> {
  avatar: NativeImage | undefined;
  /** The image is the post's picture, and not a person's. */
  hasPicture?: boolean;
  canReply: boolean;
  /** False for an update that only rewords what has been announced. */
  hasNews: boolean;
  /** An update that must not be held back. */
  isDueNow?: boolean;
  /** It changes a banner that is believed to be on screen, and so should not interrupt. */
  isUpdate: boolean;
  onResponse(response: BannerResponse): void;
}

/** One system's way to put banners on screen. A call for a key is made only when the one before it has settled. */
export interface BannerBackend {
  /** Replaces the banner with this key. Rejects with a `BannerError`. */
  show(key: string, banner: Banner): Promise<void>;
  withdraw(key: string): void;
  /** Withdraws all, as nothing would answer their buttons. */
  close(): Promise<void>;
}

export type ReportState = (change: Partial<DesktopState>) => void;

export class BannerError extends LoggedUserError {
  constructor(reason: 'noService' | 'noAnswer' | 'refused') {
    super(`desktop.banner.${reason}`);
  }
}
