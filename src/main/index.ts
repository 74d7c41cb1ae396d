/** Electron's entry. Electron is not `ready` until this module has finished, so a command needs no display. */
import { isCliInvocation, userArguments } from './cli/invocation.ts';

const args = userArguments(process.argv, !('defaultApp' in process && process.defaultApp));

if (isCliInvocation(args)) {
  const { runCli } = await import('./cli/main.ts');
  process.exit(await runCli(args));
} else {
  const { launch } = await import('./desktop/launch.ts');
  await launch(args);
}
