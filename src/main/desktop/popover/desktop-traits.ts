import { focusFollowsMouse } from '../../system/focus-mode.ts';
import { isWaylandSession, linuxDesktop, placesXWaylandWindows } from '../../system/linux-desktop.ts';
import { platform } from '../platform.ts';
import { isNativeWayland } from '../window-system.ts';

const PLASMA_PANEL_FLOAT_PX = 8;

/** What this desktop means for the popover. */
export interface DesktopTraits {
  /** Closing on blur would close it before the pointer got there. */
  staysOpen: boolean;
  /** The pointer is the only clue to the icon's place. Under Wayland it is known only over our own windows. */
  findsIconByPointer: boolean;
  /** A click on the wallpaper leaves the focus where it is. */
  wallpaperTakesNoFocus: boolean;
  /** How far a floating panel reaches into the work area. */
  panelFloatPx: number;
}

export const readDesktopTraits = async (): Promise<DesktopTraits> =>
  desktopTraits({ focusFollowsMouse: platform === 'linux' && (await focusFollowsMouse(linuxDesktop())) });

export function desktopTraits(settings: { focusFollowsMouse: boolean }): DesktopTraits {
  if (platform !== 'linux')
    return { staysOpen: false, findsIconByPointer: false, wallpaperTakesNoFocus: false, panelFloatPx: 0 };
  const desktop = linuxDesktop();
  const canPlace = !isNativeWayland() && (!isWaylandSession() || placesXWaylandWindows());
  const staysOpen = !canPlace || settings.focusFollowsMouse;
  return {
    staysOpen,
    findsIconByPointer: !isWaylandSession(),
    wallpaperTakesNoFocus: !staysOpen && desktop === 'gnome',
    panelFloatPx: desktop === 'plasma' ? PLASMA_PANEL_FLOAT_PX : 0,
  };
}
