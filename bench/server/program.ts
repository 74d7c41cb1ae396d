/** The stand-in as a process of its own, over TLS as a real server is. It takes its orders over IPC. */
import fs from 'node:fs';
import { Listener, LOOPBACK } from '../../demo/http/listener.ts';
import { serve } from '../../demo/http/sockets.ts';
import { realClock } from '../../demo/real-clock.ts';
import { createStandin } from '../../demo/standin.ts';
import { createOrders } from './orders.ts';

const [keyFile, certificateFile, publicPort] = process.argv.slice(2);
const listener = new Listener({ key: fs.readFileSync(keyFile), cert: fs.readFileSync(certificateFile) });
await listener.start();

const origin = `https://${LOOPBACK}:${publicPort ?? listener.port}`;
const standin = createStandin({ clock: realClock, random: { fraction: Math.random }, origin });
standin.faults.unlimited = true;
serve(listener.server, origin, standin);

const orders = createOrders(standin);
process.on('message', async ({ serial, name, input }) => {
  process.send?.({ serial, result: await orders[name](...input) });
});
process.on('disconnect', () => process.exit());
process.send?.({ origin, port: listener.port });
