// The bare app, after it has had a window. A process makes its second one sooner than its first.
import { BrowserWindow, app } from 'electron';
import '../bare-app/main.js';

app.on('window-all-closed', () => console.log('used'));
app.on('ready', () => {
  const window = new BrowserWindow({ frame: false, show: false });
  window.once('ready-to-show', () => {
    window.show();
    // Time enough to be drawn.
    setTimeout(() => window.destroy(), 1000);
  });
  void window.loadURL('about:blank');
});
