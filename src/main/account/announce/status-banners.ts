import { SECOND_MS } from '../../../shared/time.ts';
import type { StrangerLimit } from '../../alerts/stranger-limit.ts';
import type { Words } from '../../alerts/wording.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Uses } from '../resources.ts';
import type { BannerSender } from './banner-sender.ts';

const RETRY_MS = 30 * SECOND_MS;

type StatusKey =
  'requests' | 'signed-out' | 'access-refused' | 'not-sent' | 'announcement' | `kept:${string}`;

interface StatusBanner {
  words: Words;
  sound: boolean;
  /** It is about someone who gets past quiet hours. */
  isAlways?: boolean;
  isFromStrangers?: boolean;
  onShown?(): void;
}

/** Banners about the account itself, and not about a notification. They too wait out quiet time. */
export class StatusBanners {
  private readonly waiting = new Map<StatusKey, StatusBanner>();
  private readonly visible = new Set<string>();
  /** Also those that have left the screen, as the desktop's history may still have them. */
  private readonly sent = new Set<string>();
  private readonly retry: Timer;
  private readonly limitTimer: Timer;
  private isStopped = false;

  constructor(
    private readonly context: Uses<'clock' | 'quiet' | 'isOnlyQuietHours'>,
    private readonly sender: BannerSender,
    private readonly limit: StrangerLimit,
  ) {
    this.retry = new Timer(context.clock);
    this.limitTimer = new Timer(context.clock);
  }

  post(key: StatusKey, banner: StatusBanner): void {
    this.waiting.set(key, banner);
    this.showWaiting();
  }

  has(key: StatusKey): boolean {
    return this.waiting.has(key) || this.visible.has(key);
  }

  /** Changes the words of one that waits or is on screen, without a sound. */
  reword(key: StatusKey, words: Words): void {
    if (this.has(key)) this.post(key, { sound: false, ...this.waiting.get(key), words });
  }

  withdraw(key: StatusKey): void {
    this.waiting.delete(key);
    this.visible.delete(key);
    if (this.sent.delete(key)) this.sender.withdraw(key);
  }

  closed(key: string): void {
    this.visible.delete(key);
  }

  showWaiting(): void {
    if (this.isStopped || this.retry.pending) return;
    for (const [key, banner] of this.waiting) {
      if (this.context.quiet() && !(banner.isAlways && this.context.isOnlyQuietHours())) continue;
      const manner = { key, ids: [], replaces: this.visible.has(key), sound: banner.sound };
      const isLimited = banner.isFromStrangers && (!manner.replaces || this.sender.updatesInterrupt);
      if (isLimited && !this.fitsStrangerLimit()) continue;
      const counted = isLimited && this.limit.count('importantSummary', this.context.clock.monotonic());
      this.waiting.delete(key);
      this.visible.add(key);
      this.sent.add(key);
      this.sender.show(banner.words, manner, (wasShown) => {
        if (wasShown) return banner.onShown?.();
        if (counted) this.limit.takeBack(counted);
        this.failed(key, banner);
      });
    }
  }

  withdrawAll(): void {
    for (const key of this.sent) this.sender.withdraw(key);
    this.sent.clear();
    this.visible.clear();
  }

  stop(): void {
    this.isStopped = true;
    this.retry.clear();
    this.limitTimer.clear();
  }

  private fitsStrangerLimit(): boolean {
    const waitMs = this.limit.allowedAt('importantSummary') - this.context.clock.monotonic();
    if (waitMs > 0) this.limitTimer.set(waitMs, () => this.showWaiting());
    return waitMs <= 0;
  }

  private failed(key: StatusKey, banner: StatusBanner): void {
    if (!this.visible.delete(key) || this.isStopped) return;
    if (!this.waiting.has(key)) this.waiting.set(key, banner);
    this.retry.set(RETRY_MS, () => this.showWaiting());
  }
}
