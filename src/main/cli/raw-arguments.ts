/** Tells a command from a start of the tray app. The app runs this at every start, so it imports nothing. */

const ANSWERING_FLAGS = ['--help', '-h', '--version', '-V'];
/** Switches with which people and launchers get Chromium to suit a desktop. Any other option is more likely a slip. */
const CHROMIUM_SWITCH = /^--(no-sandbox$|no-unsandboxed-zygote$|(ozone|enable|disable|force|gtk|use)-)/;

export const withoutChromiumSwitches = (args: string[]): string[] =>
  args.filter((arg) => !CHROMIUM_SWITCH.test(arg));

/** From Electron's `process.argv`. Unpackaged, Chromium's switches and the app's folder come first. */
export function userArguments(argv: string[], isPackaged: boolean): string[] {
  const args = argv.slice(1);
  const ours = isPackaged ? args : args.slice(args.findIndex((arg) => !arg.startsWith('-')) + 1);
  if (ours[0] === '--') ours.shift();
  return isPackaged && isCliInvocation(ours) ? withoutChromiumSwitches(ours) : ours;
}

/** On Windows, Electron exits with -1 if an argument follows a URL, unless two dashes come before it. */
export const electronArguments = (args: string[], platform = process.platform): string[] =>
  platform === 'win32' && args.some((arg) => /^[a-z][^\s:]+:/i.test(arg)) ? ['--', ...args] : args;

export const isCliInvocation = (args: string[]): boolean =>
  commandIndex(args) >= 0 || args.some((arg) => ANSWERING_FLAGS.includes(arg));

/** -1 when there is no command. */
export const commandIndex = (args: string[]): number =>
  args.findIndex((arg, index) => !arg.startsWith('-') && args[index - 1] !== '--server');
