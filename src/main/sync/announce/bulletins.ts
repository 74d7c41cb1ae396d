import { SECOND_MS } from '../../../shared/time.ts';
import type { Words } from '../../alerts/wording.ts';
import { Timer } from '../../runtime/timer.ts';
import type { SyncContext } from '../session/sync-context.ts';
import type { Outlet } from './outlet.ts';

const RETRY_MS = 30 * SECOND_MS;

type BulletinKey = 'requests' | 'signed-out' | 'access-refused' | 'not-sent';

interface Bulletin {
  words: Words;
  sound: boolean;
  onShown?(): void;
}

/** Banners that stand for no notification. They too wait out quiet time. */
export class Bulletins {
  private readonly waiting = new Map<BulletinKey, Bulletin>();
  private readonly visible = new Set<string>();
  private readonly retry: Timer;
  private isStopped = false;

  constructor(
    private readonly context: SyncContext,
    private readonly outlet: Outlet,
  ) {
    this.retry = new Timer(context.clock);
  }

  post(key: BulletinKey, bulletin: Bulletin): void {
    this.waiting.set(key, bulletin);
    this.showWaiting();
  }

  has(key: BulletinKey): boolean {
    return this.waiting.has(key) || this.visible.has(key);
  }

  /** Changes the words of one that waits or is on screen, without a sound. */
  reword(key: BulletinKey, words: Words): void {
    if (this.has(key)) this.post(key, { sound: false, ...this.waiting.get(key), words });
  }

  withdraw(key: BulletinKey): void {
    this.waiting.delete(key);
    if (this.visible.delete(key)) this.outlet.withdraw(key);
  }

  gone(key: string): void {
    this.visible.delete(key);
  }

  showWaiting(): void {
    if (this.isStopped || this.retry.pending || this.context.host.quiet()) return;
    for (const [key, bulletin] of this.waiting) {
      const manner = { key, ids: [], replaces: this.visible.has(key), sound: bulletin.sound };
      this.waiting.delete(key);
      this.visible.add(key);
      this.outlet.show(bulletin.words, manner, (wasShown) =>
        wasShown ? bulletin.onShown?.() : this.failed(key, bulletin),
      );
    }
  }

  withdrawAll(): void {
    for (const key of this.visible) this.outlet.withdraw(key);
    this.visible.clear();
  }

  stop(): void {
    this.isStopped = true;
    this.retry.clear();
  }

  private failed(key: BulletinKey, bulletin: Bulletin): void {
    if (!this.visible.delete(key) || this.isStopped) return;
    if (!this.waiting.has(key)) this.waiting.set(key, bulletin);
    this.retry.set(RETRY_MS, () => this.showWaiting());
  }
}
