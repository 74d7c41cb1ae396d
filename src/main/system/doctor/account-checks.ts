import { formatRetryTime } from '../../../shared/retry-time.ts';
import { rulesFor } from '../../../shared/settings.ts';
import { SECOND_MS } from '../../../shared/time.ts';
import type { DoctorCheck } from '../../../shared/view.ts';
import { ApiError } from '../../mastodon/api-error.ts';
import type { Client, StreamTransport } from '../../mastodon/client-api.ts';
import { createClient } from '../../mastodon/client.ts';
import { type Clock, type Keychain, KeychainError, type Log, type Transport } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import { type AccountRecord, type Storage, tokenEntry } from '../../storage/storage-api.ts';
import { checkOf, type Fault } from './check.ts';
import { checkPush } from './push-check.ts';
import { checkWatch } from './watch-checks.ts';

export interface AccountCheckParts {
  clock: Clock;
  transport: Transport;
  keychain: Keychain;
  log: Log;
  storage: Storage;
}

const OPEN_TIMEOUT_MS = 10 * SECOND_MS;
/** A server can accept the socket and only then refuse the subscription. */
const SETTLE_MS = SECOND_MS;

export async function checkAccounts(
  parts: AccountCheckParts,
  accounts: AccountRecord[],
): Promise<DoctorCheck[]> {
  if (accounts.length === 0) return [checkOf('doctor.accounts').warning('doctor.accounts.none')];
  return (await Promise.all(accounts.map((account) => checkAccount(parts, account)))).flat();
}

async function checkAccount(
  parts: AccountCheckParts,
  { handle, origin }: AccountRecord,
): Promise<DoctorCheck[]> {
  const { keychain, transport, clock, log } = parts;
  const values = { account: handle, host: new URL(origin).host };
  const rest = checkOf('doctor.rest', values);
  const stream = checkOf('doctor.stream', values);
  try {
    const token = await keychain.get(tokenEntry(handle));
    if (!token) return [rest.failed('doctor.rest.signed-out')];
    const client = createClient({
      origin,
      token,
      transport,
      clock,
      log,
      onUnauthorized() {},
      onRateLimited() {},
    });
    await client.foreground.notifications();
    const kind = await workingTransport(client, clock);
    const { watches, pushRelay } = rulesFor(parts.storage.settings.get(), handle);
    return [
      rest.ok('doctor.rest.ok'),
      kind ? stream.ok(`doctor.stream.${kind}`) : stream.warning('doctor.stream.none'),
      ...(await Promise.all([
        ...watches.map((watch) => checkWatch(client.foreground, handle, watch, kind !== undefined)),
        ...(pushRelay.trim() ? [checkPush(parts, client.foreground, handle, pushRelay)] : []),
      ])),
    ];
  } catch (error) {
    if (error instanceof KeychainError) return [rest.warning('doctor.rest.no-keychain')];
    if (!(error instanceof ApiError)) throw error;
    if (error.failure !== 'rate-limited') return [rest.failed(faultOf(error))];
    const time = formatRetryTime(error.facts.retryAt ?? clock.now(), clock.now());
    return [checkOf('doctor.rest', { ...values, time }).warning('doctor.rest.rate-limited')];
  }
}

function faultOf({ failure, facts: { networkFailure } }: ApiError): Fault {
  if (failure === 'unauthorized') return 'doctor.rest.signed-out';
  if (failure === 'refused' || failure === 'gone') return 'doctor.rest.refused';
  if (failure !== 'network') return 'doctor.rest.unavailable';
  const hasOwnRemedy =
    networkFailure === 'no-such-host' || networkFailure === 'tls' || networkFailure === 'proxy';
  return hasOwnRemedy ? `doctor.rest.${networkFailure}` : 'doctor.rest.unreachable';
}

async function workingTransport(client: Client, clock: Clock): Promise<StreamTransport | undefined> {
  for (const kind of ['websocket', 'sse'] as const) if (await staysOpen(client, kind, clock)) return kind;
  return undefined;
}

function staysOpen(client: Client, kind: StreamTransport, clock: Clock): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = new Timer(clock);
    function finish(isOpen: boolean): void {
      timer.clear();
      stream.close();
      resolve(isOpen);
    }
    const stream = client.openStream(kind, {
      onOpen: () => timer.set(SETTLE_MS, () => finish(true)),
      onEnd: () => finish(false),
      onAlive() {},
      onEvent() {},
    });
    timer.set(OPEN_TIMEOUT_MS, () => finish(false));
  });
}
