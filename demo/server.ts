import { randomInt } from 'node:crypto';
import { LOOPBACK, Listener, type Tls } from './http/listener.ts';
import { serve } from './http/sockets.ts';
import { realClock } from './real-clock.ts';
import { createStandin, type StandinOptions } from './standin.ts';

export interface ServerOptions extends Partial<Omit<StandinOptions, 'origin' | 'streamingOrigin'>> {
  tls?: Tls;
  separateStreaming?: boolean;
  /** The name in the server's URLs. It listens on loopback whatever this is. */
  publicHost?: string;
  port?: number;
}

const RANDOM_STEPS = 2 ** 32;

/** The stand-in on real sockets. */
export async function startServer({
  tls,
  separateStreaming,
  publicHost = LOOPBACK,
  port,
  ...options
}: ServerOptions = {}) {
  const web = new Listener(tls, port);
  const streaming = separateStreaming ? new Listener(tls) : web;
  const listeners = [...new Set([web, streaming])];
  const originOf = (listener: Listener) => `${tls ? 'https' : 'http'}://${publicHost}:${listener.port}`;
  const start = async () => {
    await Promise.all(listeners.map((listener) => listener.start()));
  };
  await start();

  const standin = createStandin({
    ...options,
    clock: options.clock ?? realClock,
    random: options.random ?? { fraction: () => randomInt(RANDOM_STEPS) / RANDOM_STEPS },
    origin: originOf(web),
    streamingOrigin: originOf(streaming),
  });
  for (const listener of listeners) serve(listener.server, originOf(listener), standin);

  const stop = async () => {
    standin.streams.cut();
    await Promise.all(listeners.map((listener) => listener.stop()));
  };
  const close = async () => {
    await stop();
    standin.world.stopTimers();
  };
  return Object.assign(standin, { port: web.port, start, stop, close });
}
