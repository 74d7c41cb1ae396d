import { app } from 'electron';
import { createAutostart } from '../system/autostart.ts';

export const autostart = createAutostart({
  installation: { executable: process.execPath, appDir: process.defaultApp ? app.getAppPath() : undefined },
  loginItems: app,
});
