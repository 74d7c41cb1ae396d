/** The options that the tray app and `watch` share. */
import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { GivenServer } from '../given-account.ts';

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
