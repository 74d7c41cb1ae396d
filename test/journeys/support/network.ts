import { NetworkError } from '../../../src/main/runtime/ports.ts';

function refuse(handlers) {
  const refusal = setImmediate(() => handlers.onEnd({ kind: 'rejected', status: 403 }));
  return { send() {}, ping() {}, close: () => clearImmediate(refusal) };
}

/** The real transport, with what a computer's surroundings can do to it. */
export function controlledNetwork(work) {
  let sleeps = 0;
  let streamsBlocked = false;
  let polls = 0;
  let isOffline = false;
  const paths = [];

  const openWith = (open) => (request, handlers) => {
    if (streamsBlocked && new URL(request.url).pathname.startsWith('/api/v1/streaming'))
      return refuse(handlers);
    const openedAfter = sleeps;
    const isAlive = () => sleeps === openedAfter;
    // The engine's clock must not outrun the answer to a ping.
    let answered = () => {};
    const heard = (handle) => (value) => {
      answered();
      if (isAlive()) handle(value);
    };
    const channel = open(request, {
      ...handlers,
      onText: (text) => isAlive() && handlers.onText(text),
      onHeartbeat: heard(handlers.onHeartbeat),
      onEnd: heard(handlers.onEnd),
    });
    return {
      send: (text) => isAlive() && channel.send(text),
      ping() {
        if (!isAlive()) return;
        answered();
        void work.track(new Promise((resolve) => (answered = resolve)));
        channel.ping();
      },
      close() {
        answered();
        channel.close();
      },
    };
  };

  return {
    /** The streams that are open fall silent for good, with no word to the engine. */
    sleep: () => void (sleeps += 1),
    /** As a proxy that refuses the server's streams. */
    blockStreams: () => void (streamsBlocked = true),
    polls: () => polls,
    /** Requests cannot connect. */
    setOffline: (offline) => void (isOffline = offline),
    /** Of every request that went out. */
    paths,
    adapt: (real) => ({
      request(request) {
        if (isOffline) return Promise.reject(new NetworkError('unreachable'));
        paths.push(new URL(request.url).pathname);
        if (new URL(request.url).pathname === '/api/v1/notifications') polls += 1;
        return real.request(request);
      },
      openSocket: openWith((...input) => real.openSocket(...input)),
      openEventStream: openWith((...input) => real.openEventStream(...input)),
      reset: () => real.reset(),
    }),
  };
}
