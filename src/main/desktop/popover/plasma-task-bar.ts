import fs from 'node:fs/promises';
import path from 'node:path';
import { app } from 'electron';
import { type BusTarget, sessionBus } from '../../system/session-bus.ts';

const SCRIPTING: BusTarget = {
  destination: 'org.kde.KWin',
  path: '/Scripting',
  interface: 'org.kde.kwin.Scripting',
};

/** The signal is `clientAdded` in Plasma 5. */
const SCRIPT = `(workspace.windowAdded || workspace.clientAdded).connect(function (window) {
  if (String(window.resourceClass).toLowerCase() !== 'tootbell') return;
  window.skipTaskbar = window.skipSwitcher = window.skipPager = true;
});
`;

/** On Wayland, Plasma's task bar ignores a window's type. Only a script in KWin can exempt one. It lasts until logout. */
export async function leavePlasmaTaskBar(): Promise<void> {
  const file = path.join(app.getPath('userData'), 'skip-task-bar.js');
  await fs.writeFile(file, SCRIPT, { mode: 0o600 });
  const bus = sessionBus();
  const reply = await bus.call(SCRIPTING, 'loadScript', {
    signature: 'ss',
    body: [file, 'tootbell'],
    autoStart: false,
  });
  // -1 when an earlier run has loaded it.
  if (!reply.ok || reply.body[0] === -1) return;
  await bus.call(SCRIPTING, 'start');
}
