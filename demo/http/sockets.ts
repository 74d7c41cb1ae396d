import { STATUS_CODES, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import type { Standin } from '../standin.ts';
import { STREAMING_PATH } from '../streaming/hub.ts';
import type { Answer, Request } from './messages.ts';

/** Joins a real server to the stand-in. */
export function serve(server: Server, origin: string, standin: Standin): void {
  // The stand-in answers pings itself, so that a silenced socket does not.
  const upgrader = new WebSocketServer({ noServer: true, autoPong: false });
  const usedSockets = new WeakSet<Duplex>();

  function toRequest({ method = 'GET', url = '/', headers }: IncomingMessage, body?: string): Request {
    const flat = Object.entries(headers).map(([name, value]) => [name, String(value)]);
    return {
      method,
      url: url.startsWith('/') ? origin + url : origin,
      headers: Object.fromEntries(flat),
      body,
    };
  }

  function deliver({ fate, delayMs }: Answer, line: { destroy(): void }, write: () => void): void {
    if (fate === 'hang') return;
    const finish = fate === 'cut' ? () => line.destroy() : write;
    if (delayMs > 0) standin.world.after(delayMs, finish);
    else finish();
  }

  function respond(answer: Answer, response: ServerResponse): void {
    response.sendDate = false;
    if (standin.world.does('closes-unannounced')) {
      const { socket } = response;
      response.removeHeader('connection');
      response.on('finish', () => socket?.destroy());
    }
    deliver(answer, response, () =>
      response
        .writeHead(answer.status, { 'content-length': answer.body.length, ...answer.headers })
        .end(answer.body),
    );
  }

  function openEventStream(request: Request, response: ServerResponse): void {
    const admission = standin.streams.admit('sse', request);
    if ('refusal' in admission) return respond(admission.refusal, response);
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'private, no-store' });
    const connection = admission.attach({
      send: (text) => response.write(text),
      ping: () => {},
      pong: () => {},
      close: () => response.end(),
      cut: () => response.destroy(),
    });
    response.on('close', () => connection.closed());
  }

  function refuseUpgrade(answer: Answer, socket: Duplex): void {
    const { status, headers, body } = answer;
    const fields = Object.entries({ ...headers, connection: 'close', 'content-length': body.length });
    const head = [
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
      ...fields.map((field) => field.join(': ')),
      '\r\n',
    ];
    deliver(answer, socket, () => socket.end(Buffer.concat([Buffer.from(head.join('\r\n')), body])));
  }

  server.on('request', (incoming, response) => {
    if (usedSockets.has(incoming.socket) && standin.faults.cutReusedConnections)
      return void response.destroy();
    usedSockets.add(incoming.socket);
    if (incoming.url?.startsWith(`${STREAMING_PATH}/`)) return openEventStream(toRequest(incoming), response);
    readText(incoming).then(
      (body) => respond(standin.handle(toRequest(incoming, body)), response),
      () => response.destroy(),
    );
  });

  server.on('upgrade', (incoming, socket, head) => {
    socket.on('error', () => socket.destroy());
    const admission = standin.streams.admit('websocket', toRequest(incoming));
    if ('refusal' in admission) return refuseUpgrade(admission.refusal, socket);
    upgrader.handleUpgrade(incoming, socket, head, (webSocket) => {
      let lastPing: Buffer | undefined;
      const connection = admission.attach({
        send: (text) => webSocket.send(text),
        ping: () => webSocket.ping(),
        pong: () => webSocket.pong(lastPing),
        close: (code) => webSocket.close(code),
        cut: () => webSocket.terminate(),
      });
      webSocket.on('message', (data, isBinary) => {
        if (isBinary || !Buffer.isBuffer(data)) connection.receiveBinary();
        else connection.receive(data.toString());
      });
      webSocket.on('ping', (data) => {
        lastPing = data;
        connection.receivePing();
      });
      webSocket.on('pong', () => connection.receivePong());
      webSocket.on('error', () => connection.cut());
      webSocket.on('close', () => connection.closed());
    });
  });
}
