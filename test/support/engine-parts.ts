/** The real engine, transport and disk, on a clock that a test moves. */
import { createTransport } from '../../src/main/network/transport.ts';
import { systemRandom } from '../../src/main/runtime/system.ts';
import { createDisk } from '../../src/main/storage/real-disk.ts';
import { openStorage } from '../../src/main/storage/storage.ts';
import { createEngine } from '../../src/main/engine/engine.ts';
import { settle } from './fake-clock.ts';

/** Counts real work under way, so that fake time passes only while there is none. */
export function busyness() {
  const work = new Set();
  function track(promise) {
    const done = Promise.allSettled([promise]).then(() => work.delete(done));
    work.add(done);
    return promise;
  }
  const trackOpening = (open) => (request, handlers) => {
    let finish;
    void track(new Promise((resolve) => (finish = resolve)));
    const after = (call) => (value) => {
      finish();
      call(value);
    };
    const channel = open(request, {
      ...handlers,
      onOpen: after(handlers.onOpen),
      onEnd: after(handlers.onEnd),
    });
    return {
      send: (text) => channel.send(text),
      ping: () => channel.ping(),
      close: after(() => channel.close()),
    };
  };
  /** A loopback write is read in the next turn of the event loop, and its answer in the one after. */
  async function idle() {
    for (let calmTurns = 0; calmTurns < 3; calmTurns = work.size > 0 ? 0 : calmTurns + 1) {
      await Promise.all(work);
      await settle();
    }
  }
  return { track, trackOpening, idle };
}

/** `work` is a `busyness()`. `adapt` may put something between the engine and the real transport. */
export function assembleEngine({
  clock,
  folder,
  keychain,
  log,
  banners,
  work,
  readOnly = false,
  isToldOfWakes = false,
  adapt = (real) => real,
}) {
  const { track, trackOpening } = work;
  const disk = createDisk(folder);
  const storage = openStorage({
    disk: {
      ...disk,
      write: (...input) => track(disk.write(...input)),
      exclusively: (...input) => track(disk.exclusively(...input)),
    },
    clock,
    log,
    stateFolder: 'state',
  });
  const real = adapt(createTransport({ settings: storage.settings, env: {}, log }));
  const transport = {
    request: (request) => track(real.request(request)),
    openSocket: trackOpening((...input) => real.openSocket(...input)),
    openEventStream: trackOpening((...input) => real.openEventStream(...input)),
    reset: () => real.reset(),
  };
  const parts = { clock, random: systemRandom, transport, storage, keychain, log };
  return {
    parts,
    storage,
    engine: createEngine({ ...parts, banners, timeZone: () => 'UTC', readOnly, isToldOfWakes }),
  };
}
