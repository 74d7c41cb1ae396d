// Loaded into the app's main process by the rows that need its heap or its page. It is no inspector, and does
// nothing until it is asked: one line of JSON in, one out.
import { EventEmitter } from 'node:events';
import net from 'node:net';
import v8 from 'node:v8';
import electron from 'electron';

let tray;
// oxlint-disable-next-line typescript/unbound-method -- it is called with its own `this` below
const { setToolTip } = electron.Tray.prototype;
electron.Tray.prototype.setToolTip = function (text) {
  // oxlint-disable-next-line no-this-alias -- Electron lists its windows, but not its icons
  tray = this;
  setToolTip.call(this, text);
};

const answers = {
  gauges() {
    // Counting objects collects the garbage first, and needs no flag.
    const emitters = v8.queryObjects(EventEmitter, { format: 'count' });
    const { heapUsed, external } = process.memoryUsage();
    const { app, ipcMain, nativeTheme, powerMonitor, screen } = electron;
    const lasting = [process, app, ipcMain, nativeTheme, powerMonitor, screen];
    return {
      heapMb: (heapUsed + external) / 2 ** 20,
      emitters,
      listeners: lasting.flatMap((one) => one.eventNames().flatMap((name) => one.listeners(name))).length,
      timers: process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
    };
  },
  inPage: (code) => electron.BrowserWindow.getAllWindows()[0]?.webContents.executeJavaScript(code),
  // As macOS and Windows do. Linux never reports the pointer.
  pointAtIcon: () => tray.emit('mouse-enter'),
  hasWindow: () => electron.BrowserWindow.getAllWindows().length > 0,
  destroyWindow: () => electron.BrowserWindow.getAllWindows()[0].destroy(),
};

net
  .createServer((socket) =>
    socket.once('data', async (line) => {
      const { name, input } = JSON.parse(line.toString());
      socket.end(JSON.stringify((await answers[name](input)) ?? null));
    }),
  )
  .listen(process.env.PROBE_SOCKET);
