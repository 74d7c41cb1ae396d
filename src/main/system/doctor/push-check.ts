import { t } from '../../../shared/messages/index.ts';
import type { DoctorCheck } from '../../../shared/view.ts';
import { ApiError } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { createReceiver, endpointOf, receiverSchema } from '../../mastodon/push/receiver.ts';
import { parseRelay, type Relay } from '../../mastodon/push/relay-address.ts';
import { refusesPushes } from '../../mastodon/push/relay-check.ts';
import { RelayConnection } from '../../mastodon/push/relay-connection.ts';
import { secretRecord } from '../../mastodon/secret-record.ts';
import type { Clock, Keychain, Transport } from '../../runtime/ports.ts';
import { systemRandom } from '../../runtime/system.ts';
import { pushEntry } from '../../storage/storage-api.ts';
import { checkOf } from './check.ts';

interface PushCheckParts {
  clock: Clock;
  transport: Transport;
  keychain: Keychain;
}

/** Polling goes on without Web Push, so its faults are warnings. */
export async function checkPush(
  parts: PushCheckParts,
  api: Api,
  account: string,
  setting: string,
): Promise<DoctorCheck> {
  const relay = parseRelay(setting);
  const check = checkOf('doctor.push', { account, relay: relay?.host ?? '' });
  const relayFault = (problem: string) =>
    checkOf('doctor.push', { account, problem }).warning('doctor.push.relay');
  if (!relay) return relayFault(t('push.badRelay'));

  // A topic of its own leaves the running app's alone.
  const trial = createReceiver(relay.base);
  const problem = await problemWithListening(parts, relay, trial.topic);
  if (problem) return relayFault(problem);
  if (await refusesPushes(parts.transport, endpointOf(trial)))
    return relayFault(t('push.relayRefusesPushes', { relay: relay.host }));

  const receiver = await secretRecord(parts.keychain, pushEntry(account), receiverSchema).read();
  try {
    const subscription = await api.readPush();
    const isOurs = receiver?.relay === relay.base && subscription?.endpoint === endpointOf(receiver);
    return isOurs ? check.ok('doctor.push.ok') : check.warning('doctor.push.none');
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const isLacking = error.failure === 'refused' || error.facts.status === 404;
    return check.warning(isLacking ? 'doctor.push.none' : 'doctor.unanswered');
  }
}

function problemWithListening(
  { clock, transport }: PushCheckParts,
  relay: Relay,
  topic: string,
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const connection = new RelayConnection({
      relay,
      topic,
      transport,
      clock,
      random: systemRandom,
      onPush() {},
      onChange() {
        if (!connection.isOpen && !connection.problem) return;
        connection.close();
        resolve(connection.problem);
      },
    });
  });
}
