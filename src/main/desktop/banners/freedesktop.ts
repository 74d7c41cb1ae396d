import * as v from 'valibot';
import { HOUR_MS, SECOND_MS } from '../../../shared/time.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import type { Clock } from '../../runtime/ports.ts';
import { systemRandom } from '../../runtime/system.ts';
import { Timer } from '../../runtime/timer.ts';
import { type BusFailure, DAEMON, NOTIFICATIONS, type SessionBus } from '../../system/session-bus.ts';
import { readDoNotDisturb, watchDoNotDisturb } from './do-not-disturb.ts';
import { CLICK_ACTION, NOTIFY_SIGNATURE, notifyArguments } from './freedesktop-message.ts';
import {
  type Banner,
  BannerError,
  type BannerResponse,
  MAX_BANNERS,
  type BannerBackend,
  type ReportState,
} from './banner-backend.ts';

const HUNG_AFTER_MS = 5 * SECOND_MS;
/** A hung daemon shows the banner when it recovers. Giving up on the call sooner would have it shown twice. */
const NOTIFY_TIMEOUT_MS = 24 * HOUR_MS;
const CLOSE_TIMEOUT_MS = SECOND_MS;

const REASONS = {
  'no-bus': 'noService',
  'no-service': 'noService',
  timeout: 'noAnswer',
  refused: 'refused',
} as const;
const strings = v.fallback(v.array(v.string()), []);

interface FreedesktopOptions {
  bus: SessionBus;
  clock: Clock;
  /** A file that the daemon can read, or a name in the icon theme. */
  icon: string;
  report: ReportState;
}

/** Linux banners, straight over D-Bus: Electron's cannot be replaced, have no buttons and can block the process. */
export class FreedesktopBackend implements BannerBackend {
  /** Oldest first. */
  private readonly shown = new Map<string, { id: number; banner: Banner }>();
  private readonly retry: Timer;
  private capabilities: string[] | undefined;
  private failures = 0;

  constructor(private readonly options: FreedesktopOptions) {
    const { bus, clock } = options;
    this.retry = new Timer(clock);
    bus.onSignal(NOTIFICATIONS, 'ActionInvoked', ([id, action]) => this.onAction(id, action));
    bus.onSignal(NOTIFICATIONS, 'NotificationReplied', ([id, text]) => {
      if (typeof text === 'string') this.answer(id, { kind: 'reply', text });
    });
    bus.onSignal(NOTIFICATIONS, 'NotificationClosed', ([id]) => this.forget(this.find(id)?.key));
    bus.watchName(NOTIFICATIONS.destination, (owner) => void this.onNewDaemon(owner));
    watchDoNotDisturb(bus, () => void this.reportDoNotDisturb());
  }

  async show(key: string, banner: Banner): Promise<void> {
    const { bus, clock, icon, report } = this.options;
    const capabilities = this.capabilities ?? (await this.askCapabilities());
    const cancelHung = clock.after(HUNG_AFTER_MS, () => report({ bannerService: false }));
    const reply = await bus.call(NOTIFICATIONS, 'Notify', {
      signature: NOTIFY_SIGNATURE,
      body: notifyArguments(banner, { replacesId: this.shown.get(key)?.id ?? 0, capabilities, icon }),
      timeoutMs: NOTIFY_TIMEOUT_MS,
    });
    cancelHung();
    if (!reply.ok) throw this.failed(reply.failure);

    this.failures = 0;
    this.shown.delete(key);
    this.shown.set(key, { id: Number(reply.body[0]), banner });
    report({ bannerService: true });
    const [oldest] = this.shown.keys();
    if (this.shown.size > MAX_BANNERS && oldest) this.withdraw(oldest);
  }

  withdraw(key: string): void {
    void this.closeBanner(key);
  }

  async close(): Promise<void> {
    this.retry.clear();
    await Promise.all([...this.shown.keys()].map((key) => this.closeBanner(key)));
  }

  private async closeBanner(key: string): Promise<void> {
    const entry = this.shown.get(key);
    if (!entry) return;
    this.shown.delete(key);
    const options = { signature: 'u', body: [entry.id], autoStart: false, timeoutMs: CLOSE_TIMEOUT_MS };
    await this.options.bus.call(NOTIFICATIONS, 'CloseNotification', options);
  }

  private find(id: unknown): { key: string; banner: Banner } | undefined {
    for (const [key, entry] of this.shown) if (entry.id === id) return { key, banner: entry.banner };
    return undefined;
  }

  private forget(key = ''): void {
    const entry = this.shown.get(key);
    this.shown.delete(key);
    entry?.banner.onResponse({ kind: 'gone' });
  }

  private onAction(id: unknown, name: unknown): void {
    const button = this.find(id)?.banner.actions.find(({ action }) => action === name);
    if (button) this.answer(id, { kind: 'action', action: button.action });
    else if (name === CLICK_ACTION) this.answer(id, { kind: 'click' });
  }

  /** Not every daemon closes a banner that has been answered, and a second press would act twice. */
  private answer(id: unknown, response: BannerResponse): void {
    const found = this.find(id);
    if (!found) return;
    this.withdraw(found.key);
    found.banner.onResponse(response);
    found.banner.onResponse({ kind: 'gone' });
  }

  /** Ids and capabilities were the old daemon's. */
  private async onNewDaemon(owner: string | undefined): Promise<void> {
    const { bus, report } = this.options;
    this.capabilities = undefined;
    this.failures = 0;
    for (const key of this.shown.keys()) this.forget(key);
    if (owner) return this.probe();
    report({ doNotDisturb: false });
    // Some daemons leave when idle, and the bus starts them for the next banner.
    const reply = await bus.call(DAEMON, 'ListActivatableNames');
    const canStart = reply.ok && v.parse(strings, reply.body[0]).includes(NOTIFICATIONS.destination);
    if (canStart) report({ bannerService: true });
    else if (!this.capabilities) this.failed('no-service');
  }

  private async probe(): Promise<void> {
    await this.askCapabilities().catch(() => {});
  }

  private async askCapabilities(): Promise<string[]> {
    const reply = await this.options.bus.call(NOTIFICATIONS, 'GetCapabilities');
    if (!reply.ok) throw this.failed(reply.failure);
    const capabilities = (this.capabilities = v.parse(strings, reply.body[0]));
    this.retry.clear();
    await this.reportDoNotDisturb();
    this.options.report({ bannerService: true });
    return capabilities;
  }

  private async reportDoNotDisturb(): Promise<void> {
    const { bus, report } = this.options;
    if (this.capabilities) report({ doNotDisturb: await readDoNotDisturb(bus) });
  }

  private failed(failure: BusFailure): BannerError {
    this.options.report({ bannerService: false });
    this.retry.set(backoffMs(this.failures++, systemRandom), () => void this.probe());
    return new BannerError(REASONS[failure]);
  }
}
