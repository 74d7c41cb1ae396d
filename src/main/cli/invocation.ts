/** Tells a command from a start of the tray app. The app runs this at every start, so it loads next to nothing. */
import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { GivenServer } from '../given-account.ts';

const ANSWERING_FLAGS = ['--help', '-h', '--version', '-V'];
/** Switches with which people and launchers get Chromium to suit a desktop. Any other option is more likely a slip. */
const CHROMIUM_SWITCH = /^--(no-sandbox$|(ozone|enable|disable|force|gtk|use)-)/;

export const withoutChromiumSwitches = (args: string[]): string[] =>
  args.filter((arg) => !CHROMIUM_SWITCH.test(arg));

/** From Electron's `process.argv`. Unpackaged, Chromium's switches and the app's folder come first. */
export function userArguments(argv: string[], isPackaged: boolean): string[] {
  const args = argv.slice(1);
  if (!isPackaged) return args.slice(args.findIndex((arg) => !arg.startsWith('-')) + 1);
  return isCliInvocation(args) ? withoutChromiumSwitches(args) : args;
}

export const isCliInvocation = (args: string[]): boolean =>
  commandIndex(args) >= 0 || args.some((arg) => ANSWERING_FLAGS.includes(arg));

/** -1 when there is no command. */
export const commandIndex = (args: string[]): number =>
  args.findIndex((arg, index) => !arg.startsWith('-') && args[index - 1] !== '--server');

/** The tray app's own flags. Any others are Chromium's. */
export function appArguments(args: string[]): { hidden: boolean; server: GivenServer | undefined } {
  const index = args.findIndex((arg) => /^--server(=|$)/.test(arg));
  const url = args[index] === '--server' ? (args[index + 1] ?? '') : args[index]?.slice('--server='.length);
  return { hidden: args.includes('--hidden'), server: givenServer(url) };
}

export function givenServer(url: string | undefined): GivenServer | undefined {
  if (url === undefined) return undefined;
  const token = process.env.TOOTBELL_TOKEN?.trim();
  if (!url || url.startsWith('-')) throw new UsageError(t('cli.usage.needsValue', { option: '--server' }));
  if (!token) throw new UsageError(t('cli.usage.noToken'));
  return { url, token };
}

/** The command line itself is wrong. */
export class UsageError extends UserError {}
