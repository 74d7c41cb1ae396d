import { BrowserWindow, Menu, nativeTheme, type Session, type WebContents } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { builtFile, platform } from '../platform.ts';

/** Shows until the page has painted, so it matches the page's own. */
const BACKGROUND = { light: '#ffffff', dark: '#1e1d24' };

/** A hidden window that can show our page and nothing else. */
export function createWindow(session: Session): BrowserWindow {
  const window = new BrowserWindow({
    title: t('desktop.name'),
    icon: builtFile('assets', 'icon-128.png'),
    show: false,
    frame: false,
    resizable: false,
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
      preload: builtFile('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: platform === 'mac',
      webgl: false,
      disableDialogs: true,
    },
  });
  window.setVisibleOnAllWorkspaces(true, { visibleOnFullScreen: true, skipTransformProcessType: true });
  confine(window.webContents);
  addEditing(window);
  return window;
}

function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

function addEditing(window: BrowserWindow): void {
  // Never seen, but it gives the keys their meaning: without it macOS cannot even paste.
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      {
        label: t('desktop.name'),
        submenu: [
          { role: 'zoomIn' },
          { role: 'zoomIn', accelerator: 'CommandOrControl+=' },
          { role: 'zoomOut' },
          { role: 'resetZoom' },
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
