import packageJson from '../../../package.json' with { type: 'json' };
import { t } from '../../shared/messages/index.ts';
import { DAY_MS, SECOND_MS } from '../../shared/time.ts';
import { UserError } from '../../shared/user-error.ts';
import { startTerminalLanguage } from '../language/use-language.ts';
import { parseArguments } from './arguments.ts';
import { type Command, COMMANDS, isCommandName } from './commands.ts';
import { EXIT } from './exit-codes.ts';
import { commandHelp, generalHelp, synopsis } from './help.ts';
import { appArguments, UsageError } from './invocation.ts';
import { commandIndex, withoutChromiumSwitches } from './raw-arguments.ts';
import { finishOutput, guardOutput, print, warn } from './terminal.ts';

/** Resolves with the exit code once all output has been written, so the caller may exit at once. */
export async function runCli(args: string[]): Promise<number> {
  guardOutput();
  // Scripts match on the words of JSON lines too, so those stay English.
  if (!args.includes('--json')) startTerminalLanguage();
  // While a command waits for the keyring, or for a signal, there may be nothing else for Node to wait for.
  const keepAlive = setInterval(() => {}, DAY_MS);
  const index = commandIndex(args);
  const name = args[index];
  const rest = args.filter((_, position) => position !== index);
  const code = await dispatch(name, rest).catch((error: unknown) => explain(error, name));
  clearInterval(keepAlive);
  const isWritten = await finishOutput();
  // A stalled reader, or a keyring call that hangs, must not keep the process alive.
  setTimeout(() => process.exit(), SECOND_MS).unref();
  if (isWritten) return code;
  warn(t('cli.outputFailed'));
  return EXIT.failed;
}

function explain(error: unknown, name = ''): number {
  if (error instanceof UserError) warn(error.message);
  else warn(t('cli.crashed', { reason: (error instanceof Error && error.stack) || String(error) }));
  if (!(error instanceof UsageError)) return EXIT.failed;
  warn(isCommandName(name) ? t('cli.usage.line', { synopsis: synopsis(name) }) : t('cli.usage.seeHelp'));
  return EXIT.usage;
}

async function dispatch(name: string | undefined, args: string[]): Promise<number> {
  if (args.includes('--version') || args.includes('-V')) return answer(packageJson.version);
  if (name === 'help' || args.includes('--help') || args.includes('-h')) {
    const topic = (name === 'help' ? args[0] : name) ?? '';
    return answer(isCommandName(topic) ? commandHelp(topic) : generalHelp());
  }
  if (name === undefined) return startApp(args);
  if (!isCommandName(name)) throw new UsageError(t('cli.usage.unknownCommand', { name }));
  const command: Command = COMMANDS[name];
  return command.run(parseArguments(args, command));
}

function answer(text: string): number {
  print(text);
  return EXIT.ok;
}

async function startApp(args: string[]): Promise<number> {
  const ours = withoutChromiumSwitches(args);
  parseArguments(ours, { flags: ['hidden'], options: ['server'] });
  appArguments(ours);
  // This spares starting an Electron only to find that one is running.
  if (ours.length === 0 && (await (await import('./control.ts')).openRunningApp())) return EXIT.ok;
  return (await import('./launch-app.ts')).launchApp(args);
}
