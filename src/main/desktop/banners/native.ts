import type { NotificationConstructorOptions } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import type { Clock } from '../../runtime/ports.ts';
import { printable, printableLine } from '../../runtime/printable.ts';
import { Timer } from '../../runtime/timer.ts';
import {
  type Banner,
  BannerError,
  type BannerResponse,
  MAX_BANNERS,
  type BannerBackend,
  type ReportState,
} from './banner-backend.ts';
import { SYSTEM_SOUNDS } from './sounds.ts';

/** These systems cannot update a banner quietly: each update slides in again, so they come ever more seldom. */
const FIRST_UPDATE_WAIT_MS = 10 * SECOND_MS;
const LONGEST_UPDATE_WAIT_MS = 5 * MINUTE_MS;
/** Neither `show` nor `failed` is certain to come. */
const VERDICT_WAIT_MS = 2 * SECOND_MS;
const RETRY_MS = MINUTE_MS;
const QUIET_CHECK_MS = MINUTE_MS;

/** The part of Electron's `Notification` that is used. */
interface NativeNotification {
  show(): void;
  close(): void;
  on(event: string, listener: (event: object, detail: unknown) => void): unknown;
}

interface NativeOptions {
  create: (options: NotificationConstructorOptions) => NativeNotification;
  clock: Clock;
  report: ReportState;
  isQuiet: () => boolean;
}

/** Holding the notification keeps its events coming: they stop once it is collected. */
interface Entry {
  notification: NativeNotification;
  banner: Banner;
  isOnScreen: boolean;
  shownAt: number;
  updateWaitMs: number;
  update: Timer;
}

/** Banners on macOS and Windows. */
export class NativeBackend implements BannerBackend {
  /** Oldest first. */
  private readonly entries = new Map<string, Entry>();
  private readonly retry: Timer;

  constructor(private readonly options: NativeOptions) {
    this.retry = new Timer(options.clock);
  }

  async show(key: string, banner: Banner): Promise<void> {
    const entry = this.entries.get(key);
    if (!entry?.isOnScreen || banner.sound || banner.isDueNow || conceals(banner, entry.banner)) {
      return this.post(key, banner, FIRST_UPDATE_WAIT_MS);
    }
    const { clock, isQuiet } = this.options;
    // The only news that comes in quiet time is what the user lets through.
    const breaksQuiet = banner.hasNews && isQuiet();
    const dueInMs = entry.shownAt + entry.updateWaitMs - clock.monotonic();
    const nextWaitMs = Math.min(entry.updateWaitMs * 3, LONGEST_UPDATE_WAIT_MS);
    const updateIn = (delayMs: number) => entry.update.set(delayMs, () => void update().catch(() => {}));
    const update = async (): Promise<void> =>
      isQuiet() && !breaksQuiet ? updateIn(QUIET_CHECK_MS) : this.post(key, banner, nextWaitMs);
    return dueInMs <= 0 ? update() : updateIn(dueInMs);
  }

  withdraw(key: string): void {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    entry?.update.clear();
    entry?.notification.close();
  }

  async close(): Promise<void> {
    this.retry.clear();
    for (const key of this.entries.keys()) this.withdraw(key);
  }

  /** A new object each time, and never the same `id`: that alone behaves the same on every Electron. */
  private post(key: string, banner: Banner, updateWaitMs: number): Promise<void> {
    const { create, clock } = this.options;
    this.withdraw(key);
    const notification = create(nativeOptions(banner));
    const entry = {
      notification,
      banner,
      isOnScreen: true,
      shownAt: clock.monotonic(),
      updateWaitMs,
      update: new Timer(clock),
    };
    this.entries.set(key, entry);
    const [oldest] = this.entries.keys();
    if (this.entries.size > MAX_BANNERS && oldest) this.withdraw(oldest);
    this.forwardResponses(key, entry);

    return new Promise((resolve, reject) => {
      const cancel = clock.after(VERDICT_WAIT_MS, resolve);
      notification.on('show', () => {
        cancel();
        this.options.report({ bannerService: true });
        resolve();
      });
      notification.on('failed', () => {
        cancel();
        entry.isOnScreen = false;
        this.holdAlerts();
        reject(new BannerError('refused'));
      });
      notification.show();
    });
  }

  private forwardResponses(key: string, entry: Entry): void {
    const { banner } = entry;
    let isAnswered = false;
    const on = (name: string, read: (event: object, detail: unknown) => BannerResponse | undefined) =>
      entry.notification.on(name, (event, detail) => {
        // Windows can report one answer twice, by two routes.
        if (isAnswered || this.entries.get(key) !== entry) return;
        // It is about to come back, so the engine must go on keeping its words in line with the rules.
        if (name === 'close' && entry.update.pending) return;
        // The entry stays: a toast that has timed out can still be clicked in the Action Center.
        const wasOnScreen = entry.isOnScreen;
        entry.isOnScreen = false;
        const response = read(event, detail);
        isAnswered = response !== undefined;
        if (response) banner.onResponse(response);
        if (wasOnScreen) banner.onResponse({ kind: 'gone' });
      });

    on('close', () => undefined);
    on('click', () => ({ kind: 'click' }));
    // Electron 33 passes the details as an argument, and later versions on the event.
    on('action', (event, index) => {
      const button = banner.actions[Number('actionIndex' in event ? event.actionIndex : index)];
      return button && { kind: 'action', action: button.action };
    });
    on('reply', (event, text) => ({ kind: 'reply', text: String('reply' in event ? event.reply : text) }));
  }

  /** Nothing tells when the user allows notifications, so the only way to know is to try again. */
  private holdAlerts(): void {
    const { report } = this.options;
    report({ bannerService: false });
    this.retry.set(RETRY_MS, () => report({ bannerService: true }));
  }
}

/** Text and buttons are taken away when the screen locks, and that cannot wait. */
const conceals = (next: Banner, shown: Banner): boolean =>
  (next.body === '' && shown.body !== '') ||
  (shown.hasPicture === true && !next.hasPicture) ||
  next.actions.length < shown.actions.length;

function nativeOptions(banner: Banner): NotificationConstructorOptions {
  const sound = banner.sound && SYSTEM_SOUNDS[banner.soundName ?? 'default'].mac;
  return {
    // A toast is XML, which cannot hold control characters.
    title: printableLine(banner.title),
    body: printable(banner.body),
    silent: !banner.sound,
    ...(sound && { sound }),
    ...(banner.avatar && { icon: banner.avatar }),
    actions: banner.actions.map(({ label }) => ({ type: 'button', text: label })),
    hasReply: banner.canReply,
    replyPlaceholder: t('desktop.banner.replyPrompt'),
  };
}
