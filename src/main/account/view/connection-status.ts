import type { AccountStatus } from '../../../shared/view.ts';
import type { ApiError } from '../../mastodon/api-error.ts';
import type { Access } from '../access.ts';
import type { Connection } from '../fetch/stream/connection.ts';
import type { Reconciler } from '../fetch/reconcile/reconciler.ts';

const FORBIDDEN = 403;
/** The one 5xx that comes from the network: a captive portal. */
const NETWORK_SIGN_IN = 511;

type Link = Pick<AccountStatus, 'state' | 'transport' | 'obstacle'>;

/** `live` is said only once REST has answered too: before that, nothing is announced. */
export function linkStatus(
  access: Access,
  connection: Connection,
  reconciler: Reconciler,
  hasPush: boolean,
): Link {
  if (access.state === 'signed-out')
    return { state: 'signed-out', transport: undefined, obstacle: undefined };
  if (access.state === 'keychain-locked' || access.state === 'keychain-missing') {
    return { state: 'offline', transport: undefined, obstacle: access.state };
  }
  const { failure, hasSucceeded, isInStep } = reconciler;
  const obstacle = failure && obstacleOf(failure);
  const transport = connection.openStream?.transport;
  if (transport && hasSucceeded) return { state: 'live', transport, obstacle };
  if (failure) return { state: 'offline', transport: undefined, obstacle };
  if (isInStep && connection.needsPolling)
    return { state: 'polling', transport: hasPush ? 'push' : 'polling', obstacle };
  return { state: 'connecting', transport: undefined, obstacle };
}

function obstacleOf({ failure, facts: { status = 0, networkFailure } }: ApiError): Link['obstacle'] {
  if (networkFailure === 'tls' || networkFailure === 'proxy') return networkFailure;
  if (failure === 'refused' && status === FORBIDDEN) return 'forbidden';
  return status >= 500 && status !== NETWORK_SIGN_IN ? 'server' : undefined;
}
