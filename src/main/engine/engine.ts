import type { EngineView, Quiet } from '../../shared/view.ts';
import type { Cancel } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import { Throttle } from '../runtime/throttle.ts';
import { Timer } from '../runtime/timer.ts';
import { createCommands } from './commands.ts';
import type { DesktopState, Engine, EngineOptions } from './engine-api.ts';
import { eventLoop } from './event-loop.ts';
import { NoticeList } from './notice-list.ts';
import { QuietTimeCache } from './quiet-time-cache.ts';
import { Sessions } from './sessions.ts';
import type { SessionHost } from '../account/session.ts';
import { WakeDetector } from './wake-detector.ts';

const CHANGE_INTERVAL_MS = 100;

export function createEngine(options: EngineOptions): Engine {
  const { clock, storage, transport, log } = options;
  const desktop: DesktopState = { screenLocked: false, doNotDisturb: false, bannerService: true };
  const changes = new Signal();
  const notices = new NoticeList(storage, () => host.publish());
  const quietTime = new QuietTimeCache(options, desktop);
  const wakeDetector = new WakeDetector(clock, options.isToldOfWakes ?? false, wake);
  const loop = eventLoop(clock, transport, wakeDetector);
  const quietTimer = new Timer(loop.clock);
  const publishing = new Throttle(loop.clock, CHANGE_INTERVAL_MS, publish);
  let subscriptions: Cancel[] = [];
  let isPopoverOpen = false;
  let publishedQuiet: Quiet | undefined;
  /** Whether it has been quiet since the sessions were last told that quiet time had ended. */
  let wasQuiet = false;
  let wasOnlyQuietHours = false;

  const host: SessionHost = {
    ...options,
    ...loop,
    quiet: currentQuiet,
    isOnlyQuietHours: () => quietTime.isOnlyQuietHours,
    isScreenLocked: () => desktop.screenLocked,
    isPopoverOpen: () => isPopoverOpen,
    publish() {
      if (subscriptions.length > 0) publishing.request();
    },
    showNotice: (account, tone, message) => notices.add(account, tone, message),
  };
  const sessions = new Sessions(host);

  function currentQuiet(): Quiet | undefined {
    const quiet = quietTime.current;
    wasQuiet ||= quiet !== undefined;
    if (quiet?.reason !== publishedQuiet?.reason || quiet?.until !== publishedQuiet?.until) host.publish();
    return quiet;
  }

  function publish(): void {
    publishedQuiet = quietTime.current;
    if (wasQuiet && !publishedQuiet) sessions.handle({ kind: 'quiet-ended' });
    wasQuiet = publishedQuiet !== undefined;
    const { isOnlyQuietHours } = quietTime;
    if (isOnlyQuietHours && !wasOnlyQuietHours) sessions.handle({ kind: 'only-quiet-hours' });
    wasOnlyQuietHours = isOnlyQuietHours;
    sessions.handle({ kind: 'about-to-publish' });
    changes.emit();
    followQuietTime();
  }

  function followQuietTime(): void {
    const waitMs = quietTime.mayChangeInMs;
    if (waitMs === undefined || subscriptions.length === 0) return quietTimer.clear();
    quietTimer.setNoLaterThan(waitMs, () => {
      currentQuiet();
      followQuietTime();
    });
  }

  function wake(): void {
    log.info('woke');
    quietTime.forget();
    transport.reset();
    sessions.handle({ kind: 'woke' });
    host.publish();
  }

  function followSettings(): void {
    quietTime.forget();
    sessions.handle({ kind: 'settings-changed' });
    host.publish();
  }

  function view(maxRows = Infinity): EngineView {
    const all = sessions.all().map(({ parts }) => parts);
    const placedRows = all.flatMap(({ popover }) => popover.rows());
    return {
      accounts: sessions.all().map((session) => session.view()),
      rows: placedRows
        .sort((a, b) => b.placedAt - a.placedAt)
        .slice(0, maxRows)
        .map(({ describe }) => describe()),
      requests: all.flatMap(({ popover }) => popover.requests()),
      announcements: all.flatMap(({ popover }) => popover.announcements()),
      drafts: all.flatMap(({ composer }) => composer.drafts()),
      undos: all.flatMap(({ popover }) => popover.undos()),
      notices: notices.all(),
      quiet: currentQuiet(),
      settings: storage.settings.get(),
    };
  }

  return {
    start() {
      if (subscriptions.length > 0) return;
      subscriptions = [
        storage.accounts.listen(() => {
          notices.followAccounts();
          sessions.followAccounts();
        }),
        storage.settings.listen(followSettings),
        storage.listenToProblems(() => notices.followProblems()),
      ];
      quietTime.forget();
      wakeDetector.start();
      sessions.start();
      followQuietTime();
      // While the keychain is being read, there is nothing else to do.
      if (sessions.all().length > 0) transport.prepare?.();
    },
    stop() {
      for (const cancel of subscriptions.splice(0)) cancel();
      wakeDetector.stop();
      publishing.cancel();
      quietTimer.clear();
      return sessions.stop();
    },

    status: () => ({ accounts: sessions.all().map((session) => session.status()), quiet: currentQuiet() }),
    view,
    listen: changes.listen,
    commands: createCommands({ ...options, ...host }, sessions, notices),

    wake: () => wakeDetector.wake(),
    setDesktopState(change) {
      const before = JSON.stringify(desktop);
      if (JSON.stringify(Object.assign(desktop, change)) === before) return;
      quietTime.forget();
      sessions.handle({ kind: 'desktop-changed' });
      host.publish();
    },
    setPopoverOpen(open) {
      if (open === isPopoverOpen) return;
      isPopoverOpen = open;
      sessions.handle({ kind: open ? 'popover-opened' : 'popover-closed' });
    },

    bannerClicked(account, bannerKey) {
      const session = sessions.find(account);
      const [key, ...others] = session?.parts.announcer.groupKeysOf(bannerKey) ?? [];
      // A banner of several groups shows too little of them to count as reading them.
      if (!session || key === undefined || others.length > 0) return { page: 'inbox' };
      const destination = session.parts.popover.destinationOf(key);
      if (session.resources.inbox.group(key)) session.handle({ kind: 'mark-read', key });
      return destination;
    },
    bannerAction: (account, key, button) =>
      sessions.find(account)?.handle({ kind: 'banner-button', key, button }),
    bannerGone: (account, key) => sessions.find(account)?.handle({ kind: 'banner-closed', key }),
    forget: (account) => sessions.forget(account),
  };
}
