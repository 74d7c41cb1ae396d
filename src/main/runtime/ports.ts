/** What the engine needs from the outside world. The app passes real ones, the simulation fakes. */

export type Cancel = () => void;

export interface Clock {
  /** Wall time in ms. It can jump either way. */
  now(): number;
  /** Never goes back, and may stand still while the machine sleeps. */
  monotonic(): number;
  after(delayMs: number, callback: () => void): Cancel;
}

export interface Random {
  /** In [0, 1). */
  fraction(): number;
  /** Unguessable and safe in a URL. */
  token(): string;
}

export type LogFields = Record<string, string | number | boolean | undefined>;

/** Never pass a token, a secret or post text. */
export interface Log {
  info(message: string, fields?: LogFields): void;
  warn(message: string, fields?: LogFields): void;
  error(message: string, fields?: LogFields): void;
}

/** Header names are lower case. */
export type HttpHeaders = Record<string, string>;

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  url: string;
  headers: HttpHeaders;
  body?: string;
  /** For the whole exchange, body included. */
  timeoutMs: number;
  /** Counted after decompression. */
  maxBytes: number;
  /** For an address that someone else chose. This machine and private networks are then `unreachable`. */
  publicOnly?: boolean;
  signal?: AbortSignal;
}

export interface HttpResponse {
  status: number;
  headers: HttpHeaders;
  body: Uint8Array;
}

export type NetworkFailure =
  'no-such-host' | 'unreachable' | 'tls' | 'timeout' | 'cut' | 'too-large' | 'proxy' | 'aborted';

export class NetworkError extends Error {
  override readonly name = 'NetworkError';

  constructor(
    readonly failure: NetworkFailure,
    options?: ErrorOptions,
  ) {
    super(failure, options);
  }
}

export interface ChannelRequest {
  url: string;
  headers: HttpHeaders;
  /** Until the channel is open. */
  timeoutMs: number;
  maxMessageBytes: number;
}

export type ChannelEnd =
  /** The server answered, but with something other than a stream. */
  | { kind: 'rejected'; status: number }
  | { kind: 'failed'; failure: NetworkFailure }
  | { kind: 'closed'; isRefusal?: true };

/** Never called synchronously from the call that opens, nor after `close()` or `onEnd`. */
export interface ChannelHandlers {
  onOpen(): void;
  /** A WebSocket text frame, or the next decoded chunk of a streamed response. */
  onText(text: string): void;
  /** A WebSocket ping or pong. */
  onHeartbeat(): void;
  onEnd(end: ChannelEnd): void;
}

export interface Socket {
  send(text: string): void;
  ping(): void;
  /** Drops the connection without waiting for the peer. */
  close(): void;
}

export interface Transport {
  /** Follows no redirect. Rejects only with a `NetworkError`. */
  request(request: HttpRequest): Promise<HttpResponse>;
  openSocket(request: ChannelRequest, handlers: ChannelHandlers): Socket;
  /** A GET that stays open. Anything but a 200 with `text/event-stream` ends as `rejected`. */
  openEventStream(request: ChannelRequest, handlers: ChannelHandlers): { close(): void };
  /** Forgets pooled connections, which are dead after sleep or a change of network. */
  reset(): void;
  /** Does ahead of time what the first stream would wait for. It makes no connection. */
  prepare?(): void;
}

/** The data folder. Names are relative and use `/`. */
export interface Disk {
  read(name: string): Uint8Array | undefined;
  /** Atomic, durable, mode 0600. */
  write(name: string, text: string): Promise<void>;
  rename(from: string, to: string): void;
  remove(name: string): Promise<void>;
  /** Reports changes made by other processes, and perhaps our own. */
  watch(name: string, onChange: () => void): Cancel;
  /** Runs `work` while no other process does for this name. A disk with one user can do without. */
  exclusively?(name: string, work: () => Promise<void>): Promise<void>;
  /** The full path, for messages. */
  locate(name: string): string;
}

export class KeychainError extends Error {
  override readonly name = 'KeychainError';

  constructor(
    readonly reason: 'missing' | 'locked',
    options?: ErrorOptions,
  ) {
    super(`keychain ${reason}`, options);
  }
}

/** Every call rejects with a `KeychainError` when the keychain cannot be used. */
export interface Keychain {
  /** `undefined` only when the keychain is open and has no such entry. */
  get(name: string): Promise<string | undefined>;
  set(name: string, secret: string): Promise<void>;
  remove(name: string): Promise<void>;
  /** The user has asked for something, so the next call may show the keychain's prompt again. */
  allowPrompt?(): void;
}
