import type { AccountStatus } from '../../../shared/view.ts';
import { type ApiError, isForbidden } from '../../mastodon/api-error.ts';
import type { Status } from '../store/status.ts';

/** The one 5xx that comes from the network: a captive portal. */
const NETWORK_SIGN_IN = 511;

type ConnectionStatus = Pick<AccountStatus, 'state' | 'transport' | 'obstacle'>;

/** `live` is said only once REST has answered too: before that, nothing is announced. */
export function connectionStatus(status: Status, hasPush: boolean): ConnectionStatus {
  const { access, stream, needsPolling, failure, hasSucceeded, isInStep } = status;
  if (access === 'signed-out') return { state: 'signed-out', transport: undefined, obstacle: undefined };
  if (access === 'keychain-locked' || access === 'keychain-missing')
    return { state: 'offline', transport: undefined, obstacle: access };
  const obstacle = failure && obstacleOf(failure);
  if (stream && hasSucceeded) return { state: 'live', transport: stream.transport, obstacle };
  if (failure) return { state: 'offline', transport: undefined, obstacle };
  if (isInStep && needsPolling)
    return { state: 'polling', transport: hasPush ? 'push' : 'polling', obstacle };
  return { state: 'connecting', transport: undefined, obstacle };
}

function obstacleOf(error: ApiError): ConnectionStatus['obstacle'] {
  const { status = 0, networkFailure } = error.facts;
  if (networkFailure === 'tls' || networkFailure === 'proxy') return networkFailure;
  if (isForbidden(error)) return 'forbidden';
  return status >= 500 && status !== NETWORK_SIGN_IN ? 'server' : undefined;
}
