/** A bundle of its own, so that the 300 kB of electron-store are not in memory until there is something to save. */
import { ipcMain } from 'electron';
import Store from 'electron-store';

export function openWindowFile(name: string): { store: Record<string, unknown> } {
  try {
    return new Store({ name, clearInvalidConfig: true, configFileMode: 0o600 });
  } finally {
    // It answers pages, and ours has no use for it.
    ipcMain.removeAllListeners('electron-store-get-data');
  }
}
