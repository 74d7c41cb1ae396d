import { t } from '../../../shared/messages/index.ts';
import { formatRetryTime } from '../../../shared/retry-time.ts';
import { UserError } from '../../../shared/user-error.ts';
import { ApiError } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { Uses } from '../resources.ts';

export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return error.message;
  if (!(error instanceof ApiError)) return t('failure.unexpected');
  const { reason, retryAt, retryInMs = 0 } = error.facts;
  if (retryAt !== undefined)
    return t('failure.rateLimitedUntil', { time: formatRetryTime(retryAt, retryAt - retryInMs) });
  return error.failure === 'refused' && reason
    ? t('failure.refusedBecause', { reason })
    : t(`failure.${error.failure}`);
}

/** Makes a call that the user is waiting on, and words its failure for them. */
export async function askServer<Value>(
  context: Uses<'client'>,
  call: (api: Api) => Promise<Value>,
): Promise<Value> {
  const client = context.client();
  if (!client) throw new UserError(t('failure.notConnected'));
  try {
    return await call(client.foreground);
  } catch (error) {
    throw error instanceof ApiError ? new UserError(describeFailure(error), { cause: error }) : error;
  }
}

export const serverNow = ({ client, clock }: Uses<'client' | 'clock'>): number =>
  client()?.serverNow() ?? clock.now();
