import { once } from 'node:events';
import net, { type AddressInfo, type Socket } from 'node:net';
import { LOOPBACK } from '../../demo/http/listener.ts';

/** A relay that delays every byte by half the round trip, and charges a whole one for the TCP handshake. */
export async function startSlowLine(roundTripMs: number, targetPort: () => number) {
  function carry(from: Socket, to: Socket): void {
    from.on('data', (bytes) => setTimeout(() => to.write(bytes), roundTripMs / 2));
    from.on('close', () => setTimeout(() => to.destroy(), roundTripMs / 2));
    from.on('error', () => {});
  }

  const relay = net.createServer({ noDelay: true }, (client) => {
    client.on('error', () => {});
    setTimeout(() => {
      if (client.destroyed) return;
      const server = net.connect({ host: LOOPBACK, port: targetPort(), noDelay: true });
      carry(client, server);
      carry(server, client);
    }, roundTripMs);
  });
  await once(relay.listen(0, LOOPBACK), 'listening');
  return { port: (relay.address() as AddressInfo).port, close: () => relay.close() };
}
