import { setMaxListeners } from 'node:events';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import zlib from 'node:zlib';
import undiciRequest from 'undici/lib/api/api-request.js';
import Agent from 'undici/lib/dispatcher/agent.js';
import { SECOND_MS } from '../../shared/time.ts';
import { type HttpHeaders, type HttpRequest, type HttpResponse, NetworkError } from '../runtime/ports.ts';
import { asNetworkError, type AbortScope } from './abort-scope.ts';
import type { Dial } from './dial.ts';

/** Short, because a connection that died unnoticed costs the next request its whole timeout. */
const IDLE_MS = 4 * SECOND_MS;

/** Some servers label an empty body as compressed, which a strict ending would refuse. */
const inflate = () => zlib.createUnzip({ finishFlush: zlib.constants.Z_SYNC_FLUSH });
const DECODERS = new Map<string, () => Transform>([
  ['gzip', inflate],
  ['x-gzip', inflate],
  ['deflate', inflate],
  ['br', () => zlib.createBrotliDecompress({ finishFlush: zlib.constants.BROTLI_OPERATION_FLUSH })],
]);

interface OpenResponse {
  status: number;
  headers: HttpHeaders;
  /** Decompressed. */
  body: AsyncIterable<Buffer>;
}

type Request = Omit<HttpRequest, 'maxBytes'>;

export class HttpPool {
  /** For GET alone. A server may close an idle connection at any moment, and snac does after every answer. */
  private readonly keepAliveAgent: Agent;
  /** What ended a connection that had been answered on before. */
  private readonly errorsAfterUse = new WeakSet<Error>();
  /** While there are requests. undici does not say which of them a connection is for. */
  private busy: { requests: number; dials: AbortController } | undefined;

  constructor(private readonly dial: Dial) {
    this.keepAliveAgent = this.createAgent(() => this.busy?.dials.signal ?? AbortSignal.abort());
  }

  async exchange(request: HttpRequest, scope: AbortScope): Promise<HttpResponse> {
    const asked = { ...request, headers: { 'accept-encoding': 'gzip, br', ...request.headers } };
    const { status, headers, body } = await this.open(asked, scope);
    if (!headers['content-encoding'] && Number(headers['content-length']) > request.maxBytes) {
      throw new NetworkError('too-large');
    }
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      if (size > request.maxBytes) throw new NetworkError('too-large');
      chunks.push(chunk);
    }
    // undici frees the connection a turn later. A next page asked for sooner would pay for a new handshake.
    await nextTurn();
    return { status, headers, body: Buffer.concat(chunks, size) };
  }

  /** A body that is still unread when the scope ends is dropped with its connection. */
  async open(request: Request, scope: AbortScope): Promise<OpenResponse> {
    scope.signal.throwIfAborted();
    // Nobody can tell whether a write that died on a closed connection was carried out, so none is risked there.
    const response = await (request.method === 'GET'
      ? this.sendPooled(request, scope)
      : this.sendOnNewConnection(request, scope));
    const headers = Object.fromEntries(
      Object.entries(response.headers).map(([name, value]) => [name, [value].flat().join(', ')]),
    );
    return { status: response.statusCode, headers, body: decoded(response.body, headers) };
  }

  /** Requests under way may finish. */
  close(): void {
    this.keepAliveAgent.close(() => {});
  }

  private async sendPooled(request: Request, scope: AbortScope) {
    this.track(scope);
    try {
      return await send(this.keepAliveAgent, request, scope);
    } catch (error) {
      if (scope.ended || !(error instanceof Error && this.errorsAfterUse.has(error))) throw error;
      return this.sendOnNewConnection(request, scope);
    }
  }

  private sendOnNewConnection(request: Request, scope: AbortScope) {
    const agent = this.createAgent(() => scope.signal);
    scope.onEnd(() => agent.close(() => {}));
    return send(agent, request, scope);
  }

  private createAgent(dialSignal: () => AbortSignal): Agent {
    return new Agent({
      keepAliveTimeout: IDLE_MS,
      keepAliveMaxTimeout: IDLE_MS,
      headersTimeout: 0,
      bodyTimeout: 0,
      connect: ({ protocol, host }, callback) => {
        this.dial(new URL(`${protocol}//${host}`), dialSignal()).then(
          (socket) => {
            // A proxy's handshake has been read already.
            const { bytesRead } = socket;
            socket.on('error', (error) => socket.bytesRead > bytesRead && this.errorsAfterUse.add(error));
            callback(null, socket);
          },
          (error: unknown) => callback(asNetworkError(error), null),
        );
      },
    });
  }

  private track(scope: AbortScope): void {
    if (!this.busy) {
      this.busy = { requests: 0, dials: new AbortController() };
      setMaxListeners(0, this.busy.dials.signal);
    }
    const { busy } = this;
    busy.requests += 1;
    scope.onEnd(() => {
      busy.requests -= 1;
      if (busy.requests > 0) return;
      this.busy = undefined;
      busy.dials.abort();
    });
  }
}

function send(agent: Agent, { url, method, headers, body }: Request, { signal }: AbortScope) {
  const { origin, pathname, search } = new URL(url);
  return undiciRequest.call(agent, { origin, path: pathname + search, method, headers, body, signal });
}

function decoded(body: Readable, headers: HttpHeaders): Readable {
  const decoder = DECODERS.get(headers['content-encoding']?.trim().toLowerCase() ?? '');
  // A failure reaches whoever reads the result.
  return decoder ? pipeline(body, decoder(), () => {}) : body;
}
