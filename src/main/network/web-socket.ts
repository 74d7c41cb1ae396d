import WebSocket from 'ws';
import { errorCode } from '../runtime/errors.ts';
import type { ChannelEnd, ChannelHandlers, ChannelRequest, Socket } from '../runtime/ports.ts';
import type { AbortScope } from './abort-scope.ts';
import type { Dial } from './dial.ts';

export type OpenSocket = Omit<Socket, 'close'>;

interface SocketHandlers extends Pick<ChannelHandlers, 'onText' | 'onHeartbeat'> {
  onOpen(socket: OpenSocket): void;
}

/** The code that stands for a connection lost without a closing frame. */
const ABNORMAL_CLOSURE = 1006;
const POLICY_VIOLATION = 1008;

export async function runWebSocket(
  request: ChannelRequest,
  dial: Dial,
  scope: AbortScope,
  handlers: SocketHandlers,
): Promise<ChannelEnd> {
  const connection = await dial(new URL(request.url), scope.signal);
  scope.onEnd(() => connection.destroy());
  scope.signal.throwIfAborted();

  // ws refuses a subprotocol in the answer unless it sent the header itself.
  const { 'sec-websocket-protocol': protocol, ...headers } = request.headers;
  const socket = new WebSocket(request.url, protocol, {
    headers,
    createConnection: () => connection,
    maxPayload: request.maxMessageBytes,
    // It would hold a zlib window for each account all day, to save a few kilobytes an hour.
    perMessageDeflate: false,
    // One bad byte should cost a character, not the connection.
    skipUTF8Validation: true,
  });
  scope.onEnd(() => socket.terminate());

  return new Promise((resolve) => {
    let answeredWith: number | undefined;
    socket.on('upgrade', ({ statusCode }) => (answeredWith = statusCode));
    socket.on('open', () => {
      answeredWith = undefined;
      handlers.onOpen({ send: (text) => socket.send(text), ping: () => socket.ping() });
    });
    socket.on('message', (data, isBinary) => {
      if (!isBinary && Buffer.isBuffer(data)) handlers.onText(data.toString());
    });
    socket.on('ping', () => handlers.onHeartbeat());
    socket.on('pong', () => handlers.onHeartbeat());
    socket.on('unexpected-response', (_, { statusCode = 0 }) =>
      resolve({ kind: 'rejected', status: statusCode }),
    );
    socket.on('error', (error) => {
      if (answeredWith !== undefined) return resolve({ kind: 'rejected', status: answeredWith });
      const tooLarge = /^WS_ERR_UNSUPPORTED_(MESSAGE|DATA_PAYLOAD)_LENGTH$/.test(errorCode(error) ?? '');
      resolve({ kind: 'failed', failure: tooLarge ? 'too-large' : 'cut' });
    });
    socket.on('close', (code) => {
      if (code === ABNORMAL_CLOSURE) resolve({ kind: 'failed', failure: 'cut' });
      else resolve({ kind: 'closed', ...(code === POLICY_VIOLATION && { isRefusal: true }) });
    });
  });
}
