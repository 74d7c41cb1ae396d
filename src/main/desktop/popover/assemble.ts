/** Loaded when a window is first needed, as hours can pass without one. */
import { app, clipboard, type Rectangle } from 'electron';
import type { CommandName, Handlers } from '../../../shared/commands.ts';
import { currentLocale, t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { AutostartState } from '../../../shared/view.ts';
import type { Core } from '../../core.ts';
import { caFileProblem } from '../../network/certificates.ts';
import { isWaylandSession, linuxDesktop } from '../../system/linux-desktop.ts';
import type { LoadUpdates } from '../about/updates-on-demand.ts';
import type { Banners } from '../banners/banners.ts';
import { logSurprise } from '../failure.ts';
import type { Download } from '../images/download.ts';
import { openInBrowser } from '../links.ts';
import type { PopoverNotices } from '../popover-notices.ts';
import { platform } from '../platform.ts';
import type { Shortcut } from '../shortcut.ts';
import { autostart } from '../start-at-login.ts';
import { desktopTraits, readDesktopTraits } from './desktop-traits.ts';
import { runCommand } from './gate.ts';
import { leavePlasmaTaskBar } from './plasma-task-bar.ts';
import { Popover } from './popover.ts';
import type { Readiness } from './readiness.ts';

export interface PopoverParts {
  core: Core;
  banners: Banners;
  notices: PopoverNotices;
  readiness: Readiness;
  shortcut: Shortcut;
  download: Download;
  loadUpdates: LoadUpdates;
  trayBounds: () => Rectangle | undefined;
}

export async function assemblePopover({
  core,
  banners,
  notices,
  shortcut,
  loadUpdates,
  ...rest
}: PopoverParts): Promise<Popover> {
  const { engine, signIn, storage, log } = core;
  let autostartState: AutostartState = 'unavailable';
  let traits = desktopTraits({ focusFollowsMouse: false });
  async function getToKnowDesktop(): Promise<void> {
    const needsScript = linuxDesktop() === 'plasma' && isWaylandSession();
    await Promise.all([readSystemSettings(), needsScript && leavePlasmaTaskBar()]);
  }
  let knowingDesktop: Promise<void> | undefined;
  async function readSystemSettings(): Promise<void> {
    const before = { autostartState, ...traits };
    [autostartState, traits] = await Promise.all([autostart.status(), readDesktopTraits()]);
    if (autostartState !== before.autostartState || traits.staysOpen !== before.staysOpen) popover.refresh();
  }

  const updates = await loadUpdates();
  const about = () => import('../about/about.ts');

  const handlers: Handlers<CommandName> = {
    ...engine.commands,
    dismissNotice: (input) => (notices.dismiss(input.id) ? undefined : engine.commands.dismissNotice(input)),
    async setSettings(input) {
      // A certificate file or a shortcut that would not work is refused before it is saved.
      const [wanted, saved] = [input.settings, storage.settings.get()];
      const problem = wanted.caFile !== saved.caFile && (await caFileProblem(wanted.caFile));
      if (problem) throw new UserError(problem);
      if (wanted.shortcut !== saved.shortcut) await shortcut.set(wanted.shortcut);
      return engine.commands.setSettings(input);
    },
    signIn: ({ server, method }) => signIn.start(server, method),
    submitCode: ({ code }) => signIn.submitCode(code),
    signInWithToken: ({ server, token }) => signIn.withToken(server, token),
    resetSignIn: () => signIn.reset(),
    async signOut({ account }) {
      const { revoked } = await core.signOut(account);
      if (!revoked) notices.set('sign-out', 'info', t('signIn.notRevoked', { account }));
    },
    openLink: ({ url }) => openInBrowser(url),
    copyText: ({ text }) => clipboard.writeText(text),
    setAutostart: ({ on }) => autostart.set(on).finally(readSystemSettings),
    testBanner: ({ soundName }) =>
      banners.say(
        'test',
        { title: t('desktop.banner.testTitle'), body: t('desktop.banner.testBody'), soundName },
        () => popover.open(),
      ),
    diagnose: async () => core.diagnose({ autostart: await autostart.status() }),
    describeCopy: async () => (await about()).describeCopy(core.folder),
    readLicences: async () => (await about()).readLicences(),
    openChromiumNotices: async () => (await about()).openChromiumNotices(),
    openDataFolder: async () => (await about()).openPath(core.folder),
    checkForUpdates: () => updates?.checkNow(),
    dismissRelease: ({ version }) => updates?.dismiss(version),
    pageShown: () => popover.pageShown(),
    hide: () => popover.hide(),
    quit: () => app.quit(),
  };

  const popover: Popover = new Popover({
    ...rest,
    log,
    traits: () => traits,
    knowDesktop: () => (knowingDesktop ??= getToKnowDesktop().catch((error) => logSurprise(error, log))),
    runCommand: (name, input) => runCommand({ handlers, log }, name, input),
    content(maxRows) {
      const view = engine.view(maxRows);
      return {
        ...view,
        notices: [...view.notices, ...notices.list()],
        signIn: signIn.view(),
        autostart: autostartState,
        platform,
        locale: currentLocale(),
        version: app.getVersion(),
        updates: updates?.view(),
      };
    },
    onOpenChange(open) {
      engine.setPopoverOpen(open);
      if (open) void readSystemSettings();
    },
  });

  engine.listen(() => popover.refresh());
  notices.listen(() => popover.refresh());
  updates?.listen(() => popover.refresh());
  signIn.listen(() => {
    const view = signIn.view();
    // The browser took the focus, and so closed the popover.
    const hasEnded =
      view.step === 'done' ||
      (view.step === 'failed' && view.failure !== 'cancelled' && view.failure !== 'timeout');
    if (hasEnded && !popover.isOpen) popover.open();
    else popover.refresh();
  });
  return popover;
}
