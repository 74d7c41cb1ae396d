import { spawn } from 'node:child_process';
import { hasDisplay } from './launch-app.ts';

export const hasBrowser = (): boolean => hasDisplay() || Boolean(process.env.BROWSER);

/** No shell takes part, so nothing in the address can become a command. */
export function browserCommand(
  url: string,
  platform = process.platform,
  env = process.env,
): [string, ...string[]] {
  if (env.BROWSER && !/[\s:%]/.test(env.BROWSER)) return [env.BROWSER, url];
  if (platform === 'darwin') return ['open', url];
  if (platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler', url];
  return ['xdg-open', url];
}

/** A failure is no matter, as the address is printed too. */
export function openBrowser(url: string): void {
  const [program, ...args] = browserCommand(url);
  spawn(program, args, { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
