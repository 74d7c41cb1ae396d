import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { Duplex } from 'node:stream';

export const LOOPBACK = '127.0.0.1';

export interface Tls {
  key: string | Buffer;
  cert: string | Buffer;
}

/** A loopback port that can be shut, with all its connections, and opened again. */
export class Listener {
  readonly server: Server;
  private readonly sockets = new Set<Duplex>();

  constructor(
    tls: Tls | undefined,
    public port = 0,
  ) {
    this.server = tls ? createTlsServer({ key: tls.key, cert: tls.cert }) : createServer();
    this.server.on('connection', (socket) => {
      this.sockets.add(socket);
      socket.on('close', () => this.sockets.delete(socket));
    });
  }

  async start(): Promise<void> {
    if (this.server.listening) return;
    await once(this.server.listen(this.port, LOOPBACK), 'listening');
    const address = this.server.address();
    if (address && typeof address === 'object') this.port = address.port;
  }

  async stop(): Promise<void> {
    if (!this.server.listening) return;
    const closed = once(this.server.close(), 'close');
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }
}
