/** For a request that would be carried out again if it were sent again, and of which the server keeps no record for us. */
import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import { ApiError, failedWith } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { NetworkFailure } from '../../runtime/ports.ts';
import type { Uses } from '../resources.ts';
import type { OutboxEntry } from '../store/account-state.ts';

const BEFORE_CONNECTING: (NetworkFailure | undefined)[] = ['no-such-host', 'unreachable', 'tls', 'proxy'];

const hasNotArrived = (error: unknown): boolean =>
  failedWith(error, 'refused', 'gone', 'rate-limited', 'unauthorized') ||
  (error instanceof ApiError && BEFORE_CONNECTING.includes(error.facts.networkFailure));

/** Rejects with a `UserError` when it must be given up. */
export async function sendAtMostOnce(
  { write, flush }: Uses<'flush', 'noteOnEntry'>,
  api: Api,
  entry: OutboxEntry,
  send: () => Promise<void>,
): Promise<void> {
  if (entry.mayHaveArrived) throw new UserError(t('outbox.mayHaveArrived'));
  // A dead line often shows only as a timeout, which would leave it in doubt.
  await api.self();
  write.noteOnEntry(entry, { mayHaveArrived: true });
  if (!(await flush())) throw new UserError(t('outbox.notSaved'));
  try {
    await send();
  } catch (error) {
    if (!hasNotArrived(error)) throw new UserError(t('outbox.mayHaveArrived'));
    write.noteOnEntry(entry, { mayHaveArrived: false });
    throw error;
  }
}
