import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { Log } from '../runtime/ports.ts';

/** Leaves out the message, which could quote a post or a token. */
export function logSurprise(error: unknown, log: Log): void {
  const frames = error instanceof Error ? error.stack?.split('\n').filter((line) => /^ +at /.test(line)) : [];
  log.error('unexpected failure', {
    kind: error instanceof Error ? error.name : typeof error,
    where: frames
      ?.slice(0, 4)
      .map((line) => line.trim())
      .join(' '),
  });
}

/** What to tell the user. Anything that was not worded for them goes to the log. */
export function wordFailure(error: unknown, log: Log): string {
  if (error instanceof UserError) return error.message;
  logSurprise(error, log);
  return t('failure.unexpected');
}
