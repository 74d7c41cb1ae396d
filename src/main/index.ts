/** Electron's entry. Electron is not `ready` until this module has finished, so a command needs no display. */
import path from 'node:path';
import { isCliInvocation, userArguments } from './cli/raw-arguments.ts';
import type * as TrayApp from './desktop/launch.ts';
import { requireWithCodeCache } from './runtime/code-cache.ts';
import { setV8Flags } from './runtime/v8-flags.ts';
import { chromiumFolder } from './storage/data-folder.ts';

const args = userArguments(process.argv, !('defaultApp' in process && process.defaultApp));

if (isCliInvocation(args)) {
  const { runCli } = await import('./cli/main.ts');
  process.exit(await runCli(args));
} else {
  setV8Flags();
  // macOS and Windows check the app's code at launch, which code from the data folder would get around.
  const cacheFile = process.platform === 'linux' ? path.join(chromiumFolder(), 'tray-app.cache') : undefined;
  const bundle = path.join(import.meta.dirname, 'tray-app.cjs');
  await requireWithCodeCache<typeof TrayApp>(bundle, cacheFile).launch(args);
}
