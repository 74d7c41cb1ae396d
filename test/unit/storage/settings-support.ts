import { rulesFor } from '../../../src/shared/settings.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

export const FILE = 'settings.json';
export const ANN = 'ann@example.org';

/** A data folder where Ann is signed in. */
export const folderWith = (settings, handle = ANN) =>
  scratchFolder({
    'accounts.json': { accounts: { [handle]: { origin: 'https://example.org', personId: '1' } } },
    ...(settings !== undefined && { [FILE]: settings }),
  });

export const rulesOf = (storage, handle = ANN) => rulesFor(storage.settings.get(), handle);

/** As the popover does it: it sends all that it shows, with one thing changed. */
export function change(storage, values) {
  storage.settings.update((settings) => ({ ...settings, ...values }));
  return storage.settings.flush();
}

export const changeRules = (storage, values) =>
  change(storage, {
    accounts: { ...storage.settings.get().accounts, [ANN]: { ...rulesOf(storage), ...values } },
  });
