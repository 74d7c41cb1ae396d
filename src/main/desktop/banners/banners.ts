import type { NativeImage } from 'electron';
import { BoundedMap } from '../../../shared/bounded-map.ts';
import { SECOND_MS } from '../../../shared/time.ts';
import type { Alert, BannerSink } from '../../alerts/alert.ts';
import { within } from '../../runtime/deadline.ts';
import type { LoadAvatar } from '../images/avatars.ts';
import { type Banner, BannerError, type BannerResponse, type BannerBackend } from './banner-backend.ts';

/** Leaves room, within 150 ms, for a late timer. */
const AVATAR_WAIT_MS = 130;
/** A post's picture is larger than an avatar, and has seldom been fetched before. */
const PICTURE_WAIT_MS = 600;
/** An avatar that has arrived is sure to come, but some formats need a process to be started. */
const DECODING_WAIT_MS = SECOND_MS;
/** An image that comes later than this is not worth a change to a banner that is being read. */
const LATE_IMAGE_WAIT_MS = 2 * SECOND_MS;
const OWN_BANNER_WAIT_MS = 6 * SECOND_MS;
const MAX_REPLY_TARGETS = 300;

interface BannersOptions {
  backend: Promise<BannerBackend>;
  updatesInterrupt: boolean;
  loadAvatar: LoadAvatar;
  onNewsShown?(): void;
  onResponse(alert: Alert, response: BannerResponse): void;
}

const keyOf = (account: string, key: string) => `${account} ${key}`;

/** Turns alerts into banners, and keeps the steps of each banner in order. */
export class Banners implements BannerSink {
  /** The last step of each banner that has one under way. */
  private readonly lastSteps = new Map<string, Promise<void>>();

  /** A banner loses its reply field when others join it, but a reply that was begun there can still be sent. */
  private readonly replyTargets = new BoundedMap<string, string>(MAX_REPLY_TARGETS);

  /** The banners that were shown ahead of their images, and that nothing has happened to since. */
  private readonly awaitingImages = new Map<string, Alert>();

  constructor(private readonly options: BannersOptions) {}

  get updatesInterrupt(): boolean {
    return this.options.updatesInterrupt;
  }

  show(alert: Alert): Promise<void> {
    const { title, body, sound, soundName, actions, avatarUrl, pictureUrl } = alert;
    const key = keyOf(alert.account, alert.key);
    this.awaitingImages.delete(key);
    const skipsWait = alert.skipsImageWait && !this.updatesInterrupt;
    const avatar = this.imageInTime(avatarUrl, alert.account, skipsWait ? 0 : AVATAR_WAIT_MS);
    const picture = this.imageInTime(pictureUrl, alert.account, skipsWait ? 0 : PICTURE_WAIT_MS);
    const replyToId = alert.replyToId ?? this.replyTargets.get(key);
    if (replyToId !== undefined) this.replyTargets.set(key, replyToId);
    const shown = this.inTurn(key, async (backend) =>
      backend.show(key, {
        title,
        body,
        sound,
        soundName,
        actions,
        avatar: (await picture) ?? (await avatar),
        hasPicture: (await picture) !== undefined,
        canReply: alert.replyToId !== undefined,
        hasNews: alert.ids.length > 0,
        isUpdate: alert.replaces,
        isDueNow: alert.isDueNow,
        onResponse: (response) => {
          this.awaitingImages.delete(key);
          this.options.onResponse({ ...alert, replyToId }, response);
        },
      }),
    );
    // The banner's own failure is the caller's to handle, and it does without an image that cannot be added.
    if (skipsWait) this.addLateImage(alert, shown, pictureUrl ? picture : avatar).catch(() => {});
    return alert.ids.length > 0 ? shown.then(() => this.options.onNewsShown?.()) : shown;
  }

  withdraw(account: string, key: string): void {
    this.awaitingImages.delete(keyOf(account, key));
    void this.inTurn(keyOf(account, key), (backend) => backend.withdraw(keyOf(account, key)));
  }

  /** A banner of the app's own. Rejects with a `BannerError` unless the system takes it soon. */
  async say(
    key: string,
    { title, body, soundName }: Pick<Banner, 'title' | 'body' | 'soundName'>,
    onClick: () => void,
  ): Promise<void> {
    const shown = this.inTurn(key, (backend) => {
      // A replaced banner does not come to the front again.
      backend.withdraw(key);
      return backend.show(key, {
        title,
        body,
        sound: true,
        soundName,
        actions: [],
        avatar: undefined,
        canReply: false,
        hasNews: true,
        isUpdate: false,
        onResponse: ({ kind }) => kind === 'click' && onClick(),
      });
    });
    if ((await within(OWN_BANNER_WAIT_MS, shown, 'late')) === 'late') throw new BannerError('noAnswer');
  }

  withdrawOwn(key: string): void {
    void this.inTurn(key, (backend) => backend.withdraw(key));
  }

  async close(): Promise<void> {
    this.awaitingImages.clear();
    await (await this.options.backend).close();
  }

  private async addLateImage(
    alert: Alert,
    shown: Promise<void>,
    imageAtHand: Promise<NativeImage | undefined>,
  ): Promise<void> {
    const { account, avatarUrl, pictureUrl } = alert;
    const key = keyOf(account, alert.key);
    this.awaitingImages.set(key, alert);
    try {
      const late = this.imageInTime(pictureUrl ?? avatarUrl, account, LATE_IMAGE_WAIT_MS);
      const [, hadImage, image] = await Promise.all([shown, imageAtHand, late]);
      if (hadImage || !image || this.awaitingImages.get(key) !== alert) return;
      await this.show({ ...alert, ids: [], replaces: true, sound: false, skipsImageWait: false });
    } finally {
      if (this.awaitingImages.get(key) === alert) this.awaitingImages.delete(key);
    }
  }

  private async imageInTime(
    url: string | undefined,
    account: string,
    waitMs: number,
  ): Promise<NativeImage | undefined> {
    if (!url) return undefined;
    const avatar = await within(waitMs, this.options.loadAvatar(url, account), undefined);
    return avatar && within(DECODING_WAIT_MS, avatar.decoded, undefined);
  }

  private inTurn(key: string, work: (backend: BannerBackend) => void | Promise<void>): Promise<void> {
    const step = Promise.all([this.options.backend, this.lastSteps.get(key)]).then(([backend]) =>
      work(backend),
    );
    const settled: Promise<void> = step
      .catch(() => {})
      .then(() => {
        if (this.lastSteps.get(key) === settled) this.lastSteps.delete(key);
      });
    this.lastSteps.set(key, settled);
    return step;
  }
}
