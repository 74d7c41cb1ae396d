/** Which Linux desktop this is, going by the environment. */

const DESKTOPS = {
  'X-Cinnamon': 'cinnamon',
  Cinnamon: 'cinnamon',
  GNOME: 'gnome',
  Unity: 'gnome',
  Pantheon: 'gnome',
  KDE: 'plasma',
  MATE: 'mate',
  XFCE: 'xfce',
  LXQt: 'lxqt',
  LXDE: 'lxde',
} as const;

export type LinuxDesktop = (typeof DESKTOPS)[keyof typeof DESKTOPS] | 'other';

/** Their users often name another desktop, to get a tray or a theme, or run them inside one. */
const TILING_MANAGER_VARIABLES = ['SWAYSOCK', 'I3SOCK', 'HYPRLAND_INSTANCE_SIGNATURE', 'NIRI_SOCKET'];

export const XWAYLAND_SWITCH = '--ozone-platform=x11';
/**
 * Chromium keeps a process ready from which to fork unsandboxed ones, and Tootbell has none. It is started before
 * our code runs, so only a launcher can spare it: appending this switch later could crash the app.
 */
export const ONE_ZYGOTE_SWITCH = '--no-unsandboxed-zygote';

export function linuxDesktop(env = process.env): LinuxDesktop {
  if (TILING_MANAGER_VARIABLES.some((name) => env[name])) return 'other';
  // Electron can change the variable, and then keeps its value under the first name.
  const names = (env.ORIGINAL_XDG_CURRENT_DESKTOP || env.XDG_CURRENT_DESKTOP || '').split(':');
  return Object.entries(DESKTOPS).find(([name]) => names.includes(name))?.[1] ?? 'other';
}

export const isWaylandSession = (env = process.env): boolean =>
  env.XDG_SESSION_TYPE === 'wayland' || (env.XDG_SESSION_TYPE !== 'x11' && Boolean(env.WAYLAND_DISPLAY));

/** Wayland lets no app place its window, but these desktops let an X11 app do so. */
export const placesXWaylandWindows = (env = process.env): boolean =>
  isWaylandSession(env) &&
  Boolean(env.DISPLAY) &&
  ['gnome', 'plasma', 'cinnamon'].includes(linuxDesktop(env));
