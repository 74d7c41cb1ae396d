import { globalShortcut } from 'electron';
import { t } from '../../shared/messages/index.ts';
import type { Settings } from '../../shared/settings.ts';
import { UserError } from '../../shared/user-error.ts';
import { errorMessage } from '../runtime/errors.ts';
import type { SharedValue } from '../storage/storage-api.ts';
import type { PopoverNotices } from './popover-notices.ts';

/** The one global shortcut. */
export class Shortcut {
  private held = '';

  constructor(private readonly onPress: () => void) {}

  /** Empty means none. When the new one cannot be had this throws, and the old one stays. */
  set(shortcut: string): void {
    if (shortcut === this.held) return;
    // Letting go first allows another spelling of the same keys.
    if (this.held) globalShortcut.unregister(this.held);
    const problem = this.register(shortcut);
    if (problem) {
      this.register(this.held);
      throw new UserError(t(`desktop.shortcut.${problem}`, { shortcut }));
    }
    this.held = shortcut;
  }

  /** The settings file can be edited by hand, so its shortcut may be one that cannot be had. */
  follow(settings: SharedValue<Settings>, notices: PopoverNotices): void {
    let wanted = '';
    const apply = () => {
      if (wanted === settings.get().shortcut) return;
      wanted = settings.get().shortcut;
      try {
        this.set(wanted);
        notices.dismiss('shortcut');
      } catch (error) {
        notices.set('shortcut', 'error', errorMessage(error));
      }
    };
    settings.listen(apply);
    apply();
  }

  private register(shortcut: string): 'invalid' | 'taken' | undefined {
    try {
      return !shortcut || globalShortcut.register(shortcut, this.onPress) ? undefined : 'taken';
    } catch {
      return 'invalid';
    }
  }
}
