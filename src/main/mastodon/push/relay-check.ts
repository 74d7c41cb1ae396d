import { NetworkError, type Transport } from '../../runtime/ports.ts';
import { STREAM_OPEN_TIMEOUT_MS } from '../limits.ts';

const MAX_ANSWER_BYTES = 64 * 1024;

/**
 * Whether the relay would turn away a push, which comes without a login. ntfy checks the permission before the
 * priority, so with a bad one it answers without publishing anything or spending the quota.
 */
export async function refusesPushes(
  transport: Pick<Transport, 'request'>,
  endpoint: string,
  signal?: AbortSignal,
): Promise<boolean> {
  try {
    const { status } = await transport.request({
      method: 'POST',
      url: `${endpoint}&priority=none`,
      headers: {},
      timeoutMs: STREAM_OPEN_TIMEOUT_MS,
      maxBytes: MAX_ANSWER_BYTES,
      signal,
    });
    return status === 401 || status === 403;
  } catch (error) {
    if (error instanceof NetworkError) return false;
    throw error;
  }
}
