/** The real Orca on a test desktop, with no voice. What it says is read from its log. */
import fs from 'node:fs';
import path from 'node:path';
import { type Desktop, waitFor } from './index.ts';

/** Makes the desktop an ordinary one: it has an accessibility bus, which is switched off until Orca starts. */
export async function startAccessibilityBus(desktop: Desktop) {
  delete desktop.env.NO_AT_BRIDGE;
  // Settings that the desktop's programs share, with no daemon to hold them.
  desktop.env.GSETTINGS_BACKEND = 'keyfile';
  desktop.start('/usr/libexec/at-spi-bus-launcher', ['--launch-immediately']);
  await waitFor('the accessibility bus', () => desktop.bus.hasOwner('org.a11y.Bus'));
}

export async function startOrca(desktop: Desktop) {
  const folder = path.join(desktop.home, 'orca');
  const logFile = path.join(folder, 'log');
  fs.cpSync(path.join(import.meta.dirname, 'orca'), folder, { recursive: true });
  fs.writeFileSync(logFile, '');
  const orca = desktop.start(
    'orca',
    ['--user-prefs', folder, '--debug-file', logFile, '--disable', 'key-echo'],
    {
      // With no speech server to start, Orca only logs.
      env: { PATH: `${folder}/bin:${desktop.env.PATH}`, SPEECHD_CMD: '/bin/false' },
    },
  );
  const log = () => fs.readFileSync(logFile, 'utf8');
  await waitFor('Orca', () => {
    if (orca.child.exitCode !== null) throw new Error(`Orca ended: ${orca.stdout()}${orca.stderr()}`);
    return log().includes('Screen reader on');
  });
  /** Each utterance so far, with plain spaces. */
  const said = () =>
    [...log().matchAll(/SPEECH OUTPUT: '(.*?)'(?: voice=\w+)? ?(?:\{|None|$)/gm)].map(([, words]) =>
      words.replace(/\s+/g, ' ').trim(),
    );
  /** Orca speaks of a new mode before it lets go of the keys, so a key must wait until the event has been handled. */
  function isBetweenEvents() {
    const text = log();
    return text.lastIndexOf('^^^^^ PROCESS') >= text.lastIndexOf('vvvvv PROCESS');
  }
  return { said, isBetweenEvents };
}
