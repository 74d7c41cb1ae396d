import { MINUTE_MS } from '../../../shared/time.ts';
import type { Core } from '../../core.ts';
import { systemClock } from '../../runtime/system.ts';
import type { UpdateChecker } from '../../updates/update-checker.ts';

/** Resolves to nothing in a build without a feed. */
export type LoadUpdates = () => Promise<UpdateChecker | undefined>;

/** Keeps the check out of the launch, and gives the network time to come up after a login. */
const FIRST_LOOK_MS = MINUTE_MS;

/** Nothing of the update check is loaded until it is turned on or the popover asks for it. */
export function updatesOnDemand(core: Core): LoadUpdates {
  const { settings } = core.storage;
  let loading: ReturnType<LoadUpdates> | undefined;
  const load = () => (loading ??= import('./assemble-updates.ts').then((it) => it.assembleUpdates(core)));
  const follow = () => void load().then((checker) => checker?.followSetting());

  let choice = settings.get().checkForUpdates;
  if (choice === 'daily') systemClock.after(FIRST_LOOK_MS, follow);
  settings.listen(() => {
    const before = choice;
    choice = settings.get().checkForUpdates;
    if (choice !== before) follow();
  });
  return load;
}
