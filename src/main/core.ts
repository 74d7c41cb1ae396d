/** Assembles the real parts. The tray app, `watch` and the other commands all start here. */
import type { AutostartState } from '../shared/view.ts';
import type { BannerSink } from './alerts/alert.ts';
import type { GivenServer, Waiting } from './given-account.ts';
import { reportRouteProblems } from './network/route-problems.ts';
import { createTransport } from './network/transport.ts';
import type { FileLog } from './runtime/file-log.ts';
import type { Keychain, Transport } from './runtime/ports.ts';
import { systemClock, systemRandom, systemTimeZone } from './runtime/system.ts';
import { keychainService } from './storage/data-folder.ts';
import { createMemoryKeychain } from './storage/memory-keychain.ts';
import { openProfile, type Role } from './storage/profile.ts';
import { SystemKeychain } from './storage/system-keychain.ts';
import { createEngine } from './engine/engine.ts';
import { createSignIn } from './sign-in/sign-in.ts';

export interface CoreOptions {
  role: Role;
  /** A command that never starts the engine needs none. */
  banners?: BannerSink;
  /** Takes the place of the stored accounts and of the keychain. */
  server?: GivenServer | undefined;
  /** Answers in the form of a PAC file. Without it only the settings and the environment name a proxy. */
  resolveSystemProxy?: (url: string) => Promise<string>;
  openBrowser?: (url: string) => void | Promise<unknown>;
  /** Called whenever a WebSocket has opened, or a request is made. */
  onNetworkUse?: () => void;
}

export type Core = ReturnType<typeof createCore>;

const NO_BANNERS: BannerSink = { show: async () => {}, withdraw() {} };

export function createCore(options: CoreOptions) {
  const { role, banners = NO_BANNERS, server, resolveSystemProxy, openBrowser = () => {} } = options;
  const { folder, log, storage, problems, removeAccountFiles } = openProfile(role, {
    accountsInMemory: Boolean(server),
  });
  const keychain = keptOutOfLog(
    server ? createMemoryKeychain() : new SystemKeychain({ service: keychainService() }),
    log,
  );
  const { settings } = storage;
  const { env } = process;
  const route = reportRouteProblems({ settings, problems, clock: systemClock, env, resolveSystemProxy });
  const network = createTransport({ settings, env, resolveSystemProxy: route.resolveSystemProxy, log });
  const transport = options.onNetworkUse ? reportingUse(network, options.onNetworkUse) : network;
  const parts = { clock: systemClock, random: systemRandom, transport, keychain, storage, log };
  const engine = createEngine({
    ...parts,
    banners,
    timeZone: systemTimeZone,
    readOnly: role === 'watch',
    isToldOfWakes: role === 'app',
  });
  const signIn = createSignIn({ ...parts, keychain: alwaysPrompting(keychain), openBrowser });
  const stopping = new AbortController();
  if (server) log.conceal(server.token);

  return {
    folder,
    log,
    storage,
    transport,
    engine,
    signIn,

    /**
     * Starts the engine. With `server` it first learns whose token that is, waiting for as long as the
     * server is down, and rejects with a `UserError` where waiting cannot help. After `stop` it never
     * settles, so that what was to follow does not run.
     */
    async start(onWaiting?: (waiting: Waiting) => void): Promise<void> {
      if (server) {
        const { addGivenAccount } = await import('./given-account.ts');
        await addGivenAccount(parts, server, { signal: stopping.signal, onWaiting });
      }
      if (stopping.signal.aborted) return new Promise(() => {});
      engine.start();
      // A proxy that has been put right is tried at once, not when the backoff ends.
      let { proxy } = settings.get();
      settings.listen(() => {
        const before = proxy;
        ({ proxy } = settings.get());
        if (proxy !== before && !stopping.signal.aborted) engine.wake();
      });
    },

    /** `forget` is for when another process runs the account's session. */
    async signOut(account: string, forget = (handle: string) => engine.forget(handle)) {
      const outcome = await signIn.signOut(account, forget);
      await removeAccountFiles(account).catch(() => log.warn('files of a signed-out account are left'));
      return outcome;
    },

    async diagnose({ autostart }: { autostart: AutostartState }) {
      const { diagnose } = await import('./system/doctor/diagnose.ts');
      return diagnose({ ...parts, folder, autostart, needsKeychain: !server });
    },

    async stop(): Promise<void> {
      stopping.abort();
      route.stop();
      signIn.reset();
      await engine.stop();
      await storage.close();
      transport.reset();
    },
  };
}

function reportingUse(transport: Transport, report: () => void): Transport {
  return {
    ...transport,
    request(request) {
      report();
      return transport.request(request);
    },
    openSocket: (request, handlers) =>
      transport.openSocket(request, {
        ...handlers,
        onOpen() {
          handlers.onOpen();
          report();
        },
      }),
  };
}

/** Every secret passes through the keychain, so this is where the log learns what to hide. */
function keptOutOfLog(keychain: Keychain, log: FileLog): Keychain {
  return {
    async get(name) {
      const secret = await keychain.get(name);
      if (secret) log.conceal(secret);
      return secret;
    },
    set(name, secret) {
      log.conceal(secret);
      return keychain.set(name, secret);
    },
    remove: (name) => keychain.remove(name),
    allowPrompt: () => keychain.allowPrompt?.(),
  };
}

/** Signing in and out are the user's own acts, so a prompt is no surprise. */
function alwaysPrompting(keychain: Keychain): Keychain {
  function prompting(): Keychain {
    keychain.allowPrompt?.();
    return keychain;
  }
  return {
    get: (name) => prompting().get(name),
    set: (name, secret) => prompting().set(name, secret),
    remove: (name) => prompting().remove(name),
  };
}
