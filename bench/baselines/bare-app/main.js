// The least that a tray app can be: an icon and, once that is clicked, a blank window.
import { BrowserWindow, Tray, app, nativeImage, screen } from 'electron';

const ICON_PX = 48;
const [WIDTH, HEIGHT] = [380, 560];

let window;

function toggleWindow() {
  if (window) return window.isVisible() ? window.hide() : window.show();
  const { workArea } = screen.getPrimaryDisplay();
  const bounds = { x: workArea.width - WIDTH, y: workArea.y, width: WIDTH, height: HEIGHT };
  window = new BrowserWindow({ ...bounds, frame: false, show: false });
  window.once('ready-to-show', () => window.show());
  void window.loadURL('about:blank');
}

app.setPath('userData', process.env.BARE_HOME);
app.disableHardwareAcceleration();
app.on('ready', () => {
  console.log('ready');
  const pixels = Buffer.alloc(ICON_PX * ICON_PX * 4, 0xff);
  // A tray that nothing refers to is collected.
  globalThis.tray = new Tray(nativeImage.createFromBitmap(pixels, { width: ICON_PX, height: ICON_PX }));
  globalThis.tray.on('click', toggleWindow);
});
