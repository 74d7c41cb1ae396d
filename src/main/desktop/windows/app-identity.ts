/** The part of Electron's `app` that is used. Electron 33 has no toast activator. */
interface App {
  isPackaged: boolean;
  setAppUserModelId(id: string): void;
  setToastActivatorCLSID?(id: string): void;
}

/** The id is the installer's `appId`: Windows shows toasts only for the id on the Start Menu shortcut. */
const RELEASE = { id: 'app.tootbell.Tootbell', activator: '{6F0B5C1E-8A47-4D2B-9C35-7E1D40A9B6F2}' };
const UNPACKAGED = {
  id: 'app.tootbell.Tootbell.Unpackaged',
  activator: '{B3D1A7E4-52C9-4F60-8E1B-09A6C47D2F83}',
};

/**
 * Electron registers its own executable under the activator, so a checkout with the release's would be started
 * by the release's toasts. A packaged demo keeps the release's: Electron would stamp any other id on its shortcut.
 */
export function setAppIdentity(app: App): void {
  const { id, activator } = app.isPackaged ? RELEASE : UNPACKAGED;
  app.setAppUserModelId(id);
  app.setToastActivatorCLSID?.(activator);
}
