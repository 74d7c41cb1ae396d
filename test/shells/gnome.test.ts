import { expect, test } from 'vitest';
import { waitFor } from '../support/desktop/processes.ts';
import { startGnome } from './support/gnome.ts';
import * as journey from './support/journey.ts';
import { useTootbell } from './support/tootbell.ts';

test.for(['wayland', 'x11'] as const)('GNOME on %s, without a tray and then with one', async (type) => {
  const gnome = await startGnome(type);
  const app = await useTootbell(gnome);
  await journey.beToldOfNoTray(app);
  await journey.launchByHand(app);
  await journey.beToldOnce(app);
  await expect.poll(gnome.history).toEqual([]);
  await journey.readInPopover(app, () => app.run());
  await gnome.screen.click(journey.WALLPAPER);
  await app.waitForNoPopover();
  expect(await app.trayDiagnosis()).toContain('No StatusNotifier host');

  await gnome.startTray();
  await journey.readByTheIcon(app);
  expect(await app.trayDiagnosis()).toContain('Present');
  await journey.doNotDisturb(app);
  await journey.useShortcut(app, type === 'wayland' ? () => gnome.grantShortcut() : undefined);
  await journey.crashAndReturn(app);
  await waitFor('the list to empty', async () => (await gnome.history()).length === 0);
});
