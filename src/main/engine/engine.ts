import type { EngineView, Quiet } from '../../shared/view.ts';
import type { Cancel } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import { Throttle } from '../runtime/throttle.ts';
import { createCommands } from './commands.ts';
import type { DesktopState, Engine, EngineOptions } from './engine-api.ts';
import { NoticeList } from './notice-list.ts';
import { QuietTimeCache } from './quiet-time-cache.ts';
import { Sessions } from './sessions.ts';
import type { SessionHost } from '../account/resources.ts';
import { WakeDetector } from './wake-detector.ts';

const CHANGE_INTERVAL_MS = 100;

export function createEngine(options: EngineOptions): Engine {
  const { clock, storage, transport, log } = options;
  const desktop: DesktopState = { screenLocked: false, doNotDisturb: false, bannerService: true };
  const changes = new Signal();
  const notices = new NoticeList(storage);
  const quietTime = new QuietTimeCache(options, desktop);
  const publishing = new Throttle(clock, CHANGE_INTERVAL_MS, publish);
  const wakeDetector = new WakeDetector(clock, { onWake: wake, onTick: currentQuiet });
  let subscriptions: Cancel[] = [];
  let isPopoverOpen = false;
  let publishedQuiet: Quiet | undefined;
  /** Whether it has been quiet since the sessions were last told that quiet time had ended. */
  let wasQuiet = false;

  const host: SessionHost = {
    ...options,
    quiet: currentQuiet,
    isScreenLocked: () => desktop.screenLocked,
    isPopoverOpen: () => isPopoverOpen,
    hasSeveralAccounts: () => storage.accounts.get().length > 1,
    noticeSleep: () => wakeDetector.noticeSleep(),
    changed() {
      if (subscriptions.length > 0) publishing.request();
    },
    tell(account, tone, message) {
      notices.tell(account, tone, message);
      host.changed();
    },
  };
  const sessions = new Sessions(host);

  function currentQuiet(): Quiet | undefined {
    const quiet = quietTime.current;
    wasQuiet ||= quiet !== undefined;
    if (quiet?.reason !== publishedQuiet?.reason || quiet?.until !== publishedQuiet?.until) host.changed();
    return quiet;
  }

  function publish(): void {
    wakeDetector.noticeSleep();
    publishedQuiet = quietTime.current;
    if (wasQuiet && !publishedQuiet) for (const session of sessions.all()) session.quietEnded();
    wasQuiet = publishedQuiet !== undefined;
    for (const session of sessions.all()) session.review();
    changes.emit();
  }

  function wake(): void {
    log.info('woke');
    quietTime.forget();
    transport.reset();
    for (const session of sessions.all()) session.wake();
  }

  function followSettings(): void {
    quietTime.forget();
    for (const session of sessions.all()) session.followSettings();
    host.changed();
  }

  function view(): EngineView {
    const all = sessions.all().map(({ parts }) => parts);
    const placedRows = all.flatMap(({ popover }) => popover.rows());
    return {
      accounts: sessions.all().map((session) => session.view()),
      rows: placedRows.sort((a, b) => b.placedAt - a.placedAt).map(({ row }) => row),
      requests: all.flatMap(({ popover }) => popover.requests()),
      announcements: all.flatMap(({ popover }) => popover.announcements()),
      drafts: all.flatMap(({ composer }) => composer.drafts()),
      undos: all.flatMap(({ outbox }) => outbox.undos),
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
        storage.listenToProblems(() => {
          notices.followProblems();
          host.changed();
        }),
      ];
      quietTime.forget();
      wakeDetector.start();
      sessions.start();
    },
    stop() {
      for (const cancel of subscriptions.splice(0)) cancel();
      wakeDetector.stop();
      publishing.cancel();
      return sessions.stop();
    },

    status: () => ({ accounts: sessions.all().map((session) => session.status()), quiet: currentQuiet() }),
    view,
    listen: changes.listen,
    commands: createCommands(host, sessions, notices),

    wake: () => wakeDetector.wake(),
    setDesktopState(change) {
      const before = JSON.stringify(desktop);
      if (JSON.stringify(Object.assign(desktop, change)) === before) return;
      quietTime.forget();
      for (const { context } of sessions.all()) context.changed();
    },
    setPopoverOpen(open) {
      if (open === isPopoverOpen) return;
      isPopoverOpen = open;
      for (const session of sessions.all()) session.popoverToggled(open);
    },

    bannerClicked: (account, key) => sessions.find(account)?.bannerClicked(key) ?? { page: 'inbox' },
    bannerAction: (account, key, action) =>
      sessions.find(account)?.parts.actions.pressBannerButton(key, action),
    bannerGone: (account, key) => sessions.find(account)?.bannerGone(key),
    forget: (account) => sessions.forget(account),
  };
}
