import net from 'node:net';
import { t } from '../../shared/messages/index.ts';
import { SECOND_MS } from '../../shared/time.ts';
import { UserError } from '../../shared/user-error.ts';
import { findAddress } from './control-address.ts';
import {
  type AppStatus,
  type ControlRequest,
  controlReplySchema,
  readMessages,
  toLine,
} from './control-protocol.ts';

const ANSWER_TIMEOUT_MS = 30 * SECOND_MS;

/** Resolves, once the app has hung up, with the last status that it sent: `undefined` when it is not running. */
export function askApp(
  folder: string,
  request: ControlRequest,
  onStatus?: (status: AppStatus) => void,
  signal?: AbortSignal,
): Promise<AppStatus | undefined> {
  const address = findAddress(folder);
  if (!address) return Promise.resolve(undefined);

  return new Promise((resolve, reject) => {
    let status: AppStatus | undefined;
    let failure: string | undefined;
    const socket = net.connect(address, () => {
      failure = t('cli.control.noAnswer');
      socket.write(toLine(request));
    });
    socket.setTimeout(ANSWER_TIMEOUT_MS, () => {
      failure = t('cli.control.noAnswer');
      socket.destroy();
    });
    signal?.addEventListener('abort', () => {
      failure = undefined;
      socket.destroy();
    });
    readMessages(socket, controlReplySchema, (reply) => {
      if (!reply?.ok) {
        failure = reply?.message ?? t('cli.control.otherVersion');
        return void socket.destroy();
      }
      if (request.command === 'follow') socket.setTimeout(0);
      failure = undefined;
      status = reply.status;
      onStatus?.(status);
    });
    socket
      .on('error', () => {})
      .on('close', () => (failure ? reject(new UserError(failure)) : resolve(status)));
  });
}
