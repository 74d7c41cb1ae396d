import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge } from '../shared/bridge.ts';
import { CHANNELS } from '../shared/channels.ts';

const bridge: Bridge = {
  send: (name, input) => ipcRenderer.invoke(CHANNELS.command, name, input),
  subscribe(onPatch) {
    // The event stays here: it would hand the page `ipcRenderer`.
    const listener = (_event: unknown, json: string) => onPatch(json);
    ipcRenderer.on(CHANNELS.patch, listener);
    ipcRenderer.send(CHANNELS.subscribe);
    return () => void ipcRenderer.off(CHANNELS.patch, listener);
  },
};

contextBridge.exposeInMainWorld('tootbell', bridge);

// A process's first formatter reads the list of every locale. The page would be idle now, waiting for its script.
document.addEventListener('readystatechange', () => new Intl.NumberFormat(), { once: true });
