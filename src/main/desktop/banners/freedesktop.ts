import * as v from 'valibot';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import type { Clock } from '../../runtime/ports.ts';
import { systemRandom } from '../../runtime/system.ts';
import { Timer } from '../../runtime/timer.ts';
import { type BusFailure, DAEMON, NOTIFICATIONS, type SessionBus } from '../../system/session-bus.ts';
import {
  type Banner,
  type BannerBackend,
  BannerError,
  type BannerResponse,
  MAX_BANNERS,
  type ReportState,
} from './banner-backend.ts';
import type { BannerIdFile } from './banner-id-file.ts';
import { type DaemonTraits, daemonTraits } from './daemon-traits.ts';
import { DoNotDisturb } from './do-not-disturb.ts';
import { CLICK_ACTION, hasReplyField, NOTIFY_SIGNATURE, notifyArguments } from './freedesktop-message.ts';

const HUNG_AFTER_MS = 5 * SECOND_MS;
/** A hung daemon shows the banner when it recovers. Giving up on the call sooner would have it shown twice. */
const NOTIFY_TIMEOUT_MS = 24 * HOUR_MS;
const CLOSE_TIMEOUT_MS = SECOND_MS;
/** For a daemon that does not report time-outs. GNOME hides a banner as early as 2 s after the pointer moves. */
const ASSUMED_TIME_OUT_MS = 2100;
const LONGEST_REPLY_MS = 10 * MINUTE_MS;
const CLOSED_BY_TIME_OUT = 1;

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
  idFile: BannerIdFile;
  report: ReportState;
}

interface OpenBanner {
  key: string;
  id: number;
  banner: Banner;
  /** False once it is only in the daemon's history. */
  isOnScreen: boolean;
  timeOut: Timer;
  /** Pending while a withdrawn banner is left on screen, because a reply may be half typed in it. */
  lateClose: Timer;
}

/** Linux banners, straight over D-Bus: Electron's cannot be replaced, have no buttons and can block the process. */
export class FreedesktopBackend implements BannerBackend {
  /** Oldest first. */
  private readonly open = new Map<string, OpenBanner>();
  private readonly retry: Timer;
  private readonly doNotDisturb: DoNotDisturb;
  private traits: DaemonTraits | undefined;
  /** Names the daemon's process, also from one login to the next. */
  private daemonId = '';
  private failures = 0;

  constructor(private readonly options: FreedesktopOptions) {
    const { bus, clock, report } = options;
    this.retry = new Timer(clock);
    this.doNotDisturb = new DoNotDisturb(bus, clock, (doNotDisturb) => report({ doNotDisturb }));
    bus.onSignal(NOTIFICATIONS, 'ActionInvoked', ([id, action]) => this.onAction(id, action));
    bus.onSignal(NOTIFICATIONS, 'NotificationReplied', ([id, text]) => {
      if (typeof text === 'string') this.answer(id, { kind: 'reply', text });
    });
    bus.onSignal(NOTIFICATIONS, 'NotificationClosed', ([id, reason]) => this.onClosed(id, reason));
    bus.watchName(NOTIFICATIONS.destination, (owner) => void this.onNewDaemon(owner));
  }

  async show(key: string, banner: Banner): Promise<void> {
    const { clock, report } = this.options;
    const traits = this.traits ?? (await this.identifyDaemon());
    // A group that returns takes the place of its entry in the history.
    if (!banner.isUpdate && !this.open.get(key)?.isOnScreen) void this.closeNow(this.open.get(key));
    const earlier = this.open.get(key);
    if (earlier) {
      earlier.banner = banner;
      earlier.lateClose.clear();
    }

    const sentAt = clock.monotonic();
    const cancelHung = clock.after(HUNG_AFTER_MS, () => report({ bannerService: false }));
    const reply = await this.notify(banner, earlier, traits);
    cancelHung();
    if (!reply.ok) throw this.failed(reply.failure);

    this.failures = 0;
    this.remember(key, Number(reply.body[0]), banner, sentAt);
    report({ bannerService: true });
  }

  withdraw(key: string): void {
    const entry = this.open.get(key);
    // No signal tells that the reply field is in use, but the banner does not time out while it is.
    if (entry?.isOnScreen && hasReplyField(entry.banner, this.traits?.capabilities ?? [])) {
      entry.lateClose.setNoLaterThan(LONGEST_REPLY_MS, () => void this.closeNow(entry));
    } else void this.closeNow(entry);
  }

  async close(): Promise<void> {
    this.retry.clear();
    this.doNotDisturb.stop();
    await Promise.all([...this.open.values()].map((entry) => this.closeNow(entry)));
    await this.saveIds();
  }

  private notify(banner: Banner, replaced: OpenBanner | undefined, traits: DaemonTraits) {
    const { bus, icon } = this.options;
    const isForHistory = replaced?.isOnScreen === false && traits.keepsTimedOut;
    const { capabilities } = traits;
    return bus.call(NOTIFICATIONS, 'Notify', {
      signature: NOTIFY_SIGNATURE,
      body: notifyArguments(banner, { replacesId: replaced?.id ?? 0, capabilities, icon, isForHistory }),
      timeoutMs: NOTIFY_TIMEOUT_MS,
    });
  }

  private remember(key: string, id: number, banner: Banner, sentAt: number): void {
    const { clock } = this.options;
    const earlier = this.open.get(key);
    const entry = earlier ?? {
      key,
      id,
      banner,
      isOnScreen: true,
      timeOut: new Timer(clock),
      lateClose: new Timer(clock),
    };
    entry.id = id;
    this.open.delete(key);
    this.open.set(key, entry);
    if (!earlier && this.traits?.hidesTimeOuts) {
      entry.timeOut.set(sentAt + ASSUMED_TIME_OUT_MS - clock.monotonic(), () => this.moveToHistory(entry));
    }
    const [oldest] = this.open.values();
    if (this.open.size > MAX_BANNERS) void this.closeNow(oldest);
    void this.saveIds();
  }

  private forget(entry: OpenBanner): void {
    entry.timeOut.clear();
    entry.lateClose.clear();
    this.open.delete(entry.key);
    void this.saveIds();
  }

  private async closeNow(entry: OpenBanner | undefined): Promise<void> {
    if (!entry) return;
    this.forget(entry);
    await this.closeId(entry.id);
  }

  private async closeId(id: number): Promise<void> {
    const options = { signature: 'u', body: [id], autoStart: false, timeoutMs: CLOSE_TIMEOUT_MS };
    await this.options.bus.call(NOTIFICATIONS, 'CloseNotification', options);
  }

  private async saveIds(): Promise<void> {
    const ids = [...this.open.values()].map(({ id }) => id);
    if (this.daemonId) await this.options.idFile.save(this.daemonId, ids);
  }

  private find(id: unknown): OpenBanner | undefined {
    return [...this.open.values()].find((entry) => entry.id === id);
  }

  private onClosed(id: unknown, reason: unknown): void {
    const entry = this.find(id);
    if (!entry) return;
    if (reason === CLOSED_BY_TIME_OUT && this.traits?.keepsTimedOut) return this.moveToHistory(entry);
    this.forget(entry);
    if (entry.isOnScreen) entry.banner.onResponse({ kind: 'gone' });
  }

  private moveToHistory(entry: OpenBanner): void {
    if (!entry.isOnScreen) return;
    entry.isOnScreen = false;
    if (entry.lateClose.pending) void this.closeNow(entry);
    // Sent again, it gets its buttons back and stays off the screen.
    else if (this.traits?.keepsTimedOut) void this.notify(entry.banner, entry, this.traits);
    entry.banner.onResponse({ kind: 'gone' });
  }

  private onAction(id: unknown, name: unknown): void {
    const button = this.find(id)?.banner.actions.find(({ action }) => action === name);
    if (button) this.answer(id, { kind: 'action', action: button.action });
    else if (name === CLICK_ACTION) this.answer(id, { kind: 'click' });
  }

  /** Not every daemon closes a banner that has been answered, and a second press would act twice. */
  private answer(id: unknown, response: BannerResponse): void {
    const entry = this.find(id);
    if (!entry) return;
    void this.closeNow(entry);
    entry.banner.onResponse(response);
    if (entry.isOnScreen) entry.banner.onResponse({ kind: 'gone' });
  }

  /** Ids and traits were the old daemon's. */
  private async onNewDaemon(owner: string | undefined): Promise<void> {
    const { bus, report } = this.options;
    this.traits = undefined;
    this.daemonId = '';
    this.failures = 0;
    for (const entry of this.open.values()) {
      this.forget(entry);
      if (entry.isOnScreen) entry.banner.onResponse({ kind: 'gone' });
    }
    if (owner) {
      await Promise.all([this.closeLeftOvers(owner), this.probe()]);
      return;
    }
    await this.doNotDisturb.follow(undefined);
    // Some daemons leave when idle, and the bus starts them for the next banner.
    const reply = await bus.call(DAEMON, 'ListActivatableNames');
    const canStart = reply.ok && v.parse(strings, reply.body[0]).includes(NOTIFICATIONS.destination);
    if (canStart) report({ bannerService: true });
    else if (!this.traits) this.failed('no-service');
  }

  /** After a crash nothing answers their buttons: most daemons tell only the connection that sent the banner. */
  private async closeLeftOvers(owner: string): Promise<void> {
    const { bus, idFile } = this.options;
    const busId = await bus.call(DAEMON, 'GetId');
    if (!busId.ok) return;
    this.daemonId = `${String(busId.body[0])} ${owner}`;
    const ids = await idFile.takeLeftOver(this.daemonId);
    await Promise.all(ids.map((id) => this.closeId(id)));
    if (ids.length > 0 || this.open.size > 0) await this.saveIds();
  }

  private async probe(): Promise<void> {
    await this.identifyDaemon().catch(() => {});
  }

  private async identifyDaemon(): Promise<DaemonTraits> {
    const { bus, report } = this.options;
    const [capabilities, information] = await Promise.all([
      bus.call(NOTIFICATIONS, 'GetCapabilities'),
      bus.call(NOTIFICATIONS, 'GetServerInformation'),
    ]);
    if (!capabilities.ok) throw this.failed(capabilities.failure);
    const name = information.ok ? String(information.body[0]) : '';
    const traits = (this.traits = daemonTraits(name, v.parse(strings, capabilities.body[0])));
    this.retry.clear();
    await this.doNotDisturb.follow(name);
    report({ bannerService: true });
    return traits;
  }

  private failed(failure: BusFailure): BannerError {
    this.options.report({ bannerService: false });
    this.retry.set(backoffMs(this.failures++, systemRandom), () => void this.probe());
    return new BannerError(REASONS[failure]);
  }
}
