import { globalShortcut } from 'electron';
import { t } from '../../shared/messages/index.ts';
import type { Settings } from '../../shared/settings.ts';
import { UserError } from '../../shared/user-error.ts';
import { errorMessage } from '../runtime/errors.ts';
import type { SharedValue } from '../storage/storage-api.ts';
import { isWaylandSession } from '../system/linux-desktop.ts';
import { portalTrigger } from '../system/portal-trigger.ts';
import type { ShortcutPortal } from '../system/shortcut-portal.ts';
import { platform } from './platform.ts';
import type { PopoverNotices } from './popover-notices.ts';

type Problem = 'invalid' | 'taken' | 'noPortal';

/** The one global shortcut. */
export class Shortcut {
  private held = '';
  private portal: Promise<ShortcutPortal> | undefined;
  private lastChange: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly onPress: () => void,
    private readonly notices: PopoverNotices,
  ) {}

  /** Empty means none. When the new one cannot be had this rejects, and the old one stays. */
  set(shortcut: string): Promise<void> {
    const change = this.lastChange.then(async () => {
      if (shortcut !== this.held) {
        // Through XWayland Electron accepts a shortcut, which then works only while an X11 window has the focus.
        const needsPortal = platform === 'linux' && isWaylandSession();
        const problem = needsPortal ? await this.setInPortal(shortcut) : this.setInElectron(shortcut);
        if (problem) throw new UserError(t(`desktop.shortcut.${problem}`, { shortcut }));
      }
      this.held = shortcut;
      this.notices.dismiss('shortcut');
    });
    this.lastChange = change.catch(() => {});
    return change;
  }

  /** The settings file can be edited by hand, so its shortcut may be one that cannot be had. */
  follow(settings: SharedValue<Settings>): void {
    let wanted = '';
    const apply = () => {
      if (wanted === settings.get().shortcut) return;
      wanted = settings.get().shortcut;
      this.set(wanted).catch((error) => this.notices.set('shortcut', 'error', errorMessage(error)));
    };
    settings.listen(apply);
    apply();
  }

  private setInElectron(shortcut: string): Problem | undefined {
    // Letting go first allows another spelling of the same keys.
    if (this.held) globalShortcut.unregister(this.held);
    const problem = this.register(shortcut);
    if (problem) this.register(this.held);
    return problem;
  }

  private register(shortcut: string): Problem | undefined {
    try {
      return !shortcut || globalShortcut.register(shortcut, this.onPress) ? undefined : 'taken';
    } catch {
      return 'invalid';
    }
  }

  /** Does not wait for the answer, which may be up to the user. */
  private async setInPortal(shortcut: string): Promise<Problem | undefined> {
    const portal = await (this.portal ??= this.openPortal());
    if (!shortcut) {
      portal.release();
      return undefined;
    }
    if (!(await portal.isAvailable())) return 'noPortal';
    const trigger = portalTrigger(shortcut);
    if (!trigger) return 'invalid';
    portal.bind(trigger, (isGranted) => {
      if (!isGranted) this.notices.set('shortcut', 'error', t('desktop.shortcut.notGranted', { shortcut }));
    });
    return undefined;
  }

  private async openPortal(): Promise<ShortcutPortal> {
    const [{ ShortcutPortal }, { sessionBus }] = await Promise.all([
      import('../system/shortcut-portal.ts'),
      import('../system/session-bus.ts'),
    ]);
    return new ShortcutPortal(sessionBus(), t('desktop.shortcut.description'), this.onPress);
  }
}
