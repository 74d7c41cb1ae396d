import type { BannerButton } from '../../shared/actions.ts';
import type { Sound } from '../../shared/settings.ts';

export type AlertAction = BannerButton;

/** Exactly one banner. Showing it again under the same account and key replaces it. */
export interface Alert {
  account: string;
  key: string;
  /**
   * A notification type, or `summary`, `watch`, `notification_request`, `announcement`,
   * `signed-out`, `access-refused` or `not-sent`.
   */
  type: string;
  /** Plain text. */
  title: string;
  /** Plain text, with line breaks. */
  body: string;
  /** The size of the group. */
  count: number;
  /** The notifications that this announces for the first time. */
  ids: string[];
  /** An update of a banner that is believed to be on screen. */
  replaces: boolean;
  sound: boolean;
  /** An update that must not be held back: the limit on strangers has counted it, or a friend has written. */
  isDueNow?: boolean;
  /** It shows with the images that are at hand, where the others can be added quietly afterwards. */
  skipsImageWait?: boolean;
  /** Which sound, if it has one. */
  soundName?: Sound;
  avatarUrl: string | undefined;
  /** A picture from the post, to show in the avatar's place. */
  pictureUrl?: string;
  /** Buttons, most useful first. */
  actions: { action: AlertAction; label: string }[];
  /** The post that an inline reply would answer. */
  replyToId: string | undefined;
}

export interface BannerSink {
  /** The system cannot change a banner without bringing it up again. */
  readonly updatesInterrupt?: boolean;
  /** Its ids count as announced once this resolves. If it rejects they are announced later. */
  show(alert: Alert): Promise<void>;
  withdraw(account: string, key: string): void;
}
