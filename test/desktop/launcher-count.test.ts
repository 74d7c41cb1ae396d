import { afterAll, beforeAll, expect, test } from 'vitest';
import { callDaemon } from '../support/desktop/bus.ts';
import { type Desktop, startDesktop } from '../support/desktop/index.ts';
import { useSignedInApp } from '../support/desktop/signed-in.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop?.close());

/** Listens as the docks of Plasma and Ubuntu do. */
async function startDock() {
  const connection = await desktop.bus.connect();
  const badges: Record<string, number | undefined> = {};
  connection.on('message', ({ member, body: [app, properties] }) => {
    if (member !== 'Update') return;
    badges[app] = properties['count-visible'].value ? Number(properties.count.value) : undefined;
  });
  await callDaemon(connection, 'AddMatch', 's', "interface='com.canonical.Unity.LauncherEntry'");
  await connection.requestName('com.canonical.Unity', 0);
  return () => badges['application://tootbell.desktop'];
}

test('a dock shows the unread count, even if it starts after the app', async () => {
  const { script, banner } = await useSignedInApp(desktop);
  script.mention('bo', 'First');
  await banner('First');
  await expect.poll(desktop.tray.tooltip).toContain('1 unread');
  const badge = await startDock();
  await expect.poll(badge).toBe(1);
  script.mention('bo', 'Second');
  await expect.poll(badge).toBe(2);
  await desktop.tootbell(['read']);
  await expect.poll(badge).toBeUndefined();
});
