import { app } from 'electron';
import { createAutostart } from '../system/autostart.ts';

export const installation = {
  executable: process.execPath,
  appDir: process.defaultApp ? app.getAppPath() : undefined,
};

export const autostart = createAutostart({ installation, loginItems: app });
