import type { ChannelEnd, ChannelRequest, Clock, Log, Transport } from '../../runtime/ports.ts';
import { USER_AGENT } from '../http.ts';
import { MAX_FRAME_BYTES, STREAM_OPEN_TIMEOUT_MS } from '../limits.ts';
import type { Channel } from './channels.ts';

/** An event whose payload has not been read yet. */
export interface RawEvent {
  channelKey: string;
  name: string;
  payload: string;
}

export type ConnectionEnd =
  | ChannelEnd
  /** The socket opened, but the server has said that the main channel will stay silent. */
  | { kind: 'error-frame'; status: number | undefined };

export interface ConnectionSetup {
  transport: Transport;
  clock: Clock;
  log: Log;
  /** The streaming API, as an http(s) address. */
  address: string;
  token: string;
  tokenInQuery: boolean;
  /** Whether a socket asks for the main channel by message as well as in its URL. */
  subscribesByMessage: boolean;
  /** The channel that brings notifications. The connection ends with it. */
  main: Channel;
}

export interface ConnectionHandlers {
  onOpen(): void;
  onAlive(): void;
  onEvent(event: RawEvent): void;
  onEnd(end: ConnectionEnd): void;
}

/** One try at streaming, over one transport. */
export interface StreamConnection {
  subscribe(channel: Channel): void;
  unsubscribe(channel: Channel): void;
  ping(): void;
  close(): void;
}

export function channelRequest(
  { token, tokenInQuery }: ConnectionSetup,
  address: string,
  parameters: Record<string, string>,
): ChannelRequest {
  const query = new URLSearchParams({ ...parameters, ...(tokenInQuery && { access_token: token }) });
  return {
    url: query.size > 0 ? `${address}?${query.toString().replaceAll('%3A', ':')}` : address,
    headers: { 'user-agent': USER_AGENT, authorization: `Bearer ${token}` },
    timeoutMs: STREAM_OPEN_TIMEOUT_MS,
    maxMessageBytes: MAX_FRAME_BYTES,
  };
}
