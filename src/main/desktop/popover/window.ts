import { BrowserWindow, Menu, nativeTheme, type Session, type Size, type WebContents } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { builtFile, platform } from '../platform.ts';
import { isNativeWayland } from '../window-system.ts';
import { LEAST_SIZE } from './placement.ts';

type OnZoom = (steps: 1 | -1 | 'reset') => void;

/** Shows until the page has painted, so it matches the page's own. */
const BACKGROUND = { light: '#ffffff', dark: '#1e1d24' };

const ZOOM_KEYS = [
  ['Plus', 1],
  ['=', 1],
  ['-', -1],
  ['0', 'reset'],
] as const;

/** A hidden window that can show our page and nothing else. */
export function createWindow(
  session: Session,
  { width, height, zoom }: Size & { zoom: number },
): BrowserWindow {
  const window = new BrowserWindow({
    title: t('desktop.name'),
    icon: builtFile('assets', 'icon-128.png'),
    width,
    height,
    show: false,
    frame: false,
    // On Wayland, only a fixed size keeps a tiling compositor from tiling it.
    resizable: !isNativeWayland(),
    minWidth: LEAST_SIZE.width,
    minHeight: LEAST_SIZE.height,
    minimizable: false,
    maximizable: false,
    fullscreenable: false,
    alwaysOnTop: true,
    skipTaskbar: true,
    backgroundColor: nativeTheme.shouldUseDarkColors ? BACKGROUND.dark : BACKGROUND.light,
    // A panel appears over full-screen apps, and gives the focus back when it hides.
    ...(platform === 'mac' && { type: 'panel' }),
    // `skipTaskbar` does nothing on Linux, where the type keeps it out of the task bar and Alt-Tab.
    ...(platform === 'linux' && { type: 'toolbar' }),
    webPreferences: {
      session,
      zoomFactor: zoom,
      preload: builtFile('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: platform === 'mac',
      webgl: false,
      disableDialogs: true,
    },
  });
  confine(window.webContents);
  return window;
}

/** What a window needs only once it is shown. */
export function equipWindow(window: BrowserWindow, onZoom: OnZoom): void {
  window.setVisibleOnAllWorkspaces(true, { visibleOnFullScreen: true, skipTransformProcessType: true });
  addEditing(window, onZoom);
}

function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

function addEditing(window: BrowserWindow, onZoom: OnZoom): void {
  // Never seen, but it gives the keys their meaning: without it macOS cannot even paste.
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      {
        label: t('desktop.name'),
        submenu: [
          ...ZOOM_KEYS.map(([key, steps]) => ({
            label: key,
            accelerator: `CommandOrControl+${key}`,
            click: () => onZoom(steps),
          })),
          { role: 'close' },
          { role: 'quit' },
        ],
      },
      ...(platform === 'mac' ? [{ role: 'editMenu' } as const] : []),
    ]),
  );
  window.webContents.on('context-menu', (_event, { isEditable, editFlags }) => {
    if (!isEditable && !editFlags.canCopy) return;
    Menu.buildFromTemplate([
      { role: 'cut', label: t('desktop.menu.cut'), visible: isEditable, enabled: editFlags.canCut },
      { role: 'copy', label: t('desktop.menu.copy'), enabled: editFlags.canCopy },
      { role: 'paste', label: t('desktop.menu.paste'), visible: isEditable, enabled: editFlags.canPaste },
      { role: 'selectAll', label: t('desktop.menu.selectAll'), visible: isEditable },
    ]).popup({ window });
  });
}
