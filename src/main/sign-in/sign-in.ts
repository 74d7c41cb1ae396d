/** Adds and removes accounts. This file holds only the state; the work loads when someone signs in or out. */
import { BoundedMap } from '../../shared/bounded-map.ts';
import { t } from '../../shared/messages/index.ts';
import type { SignInView } from '../../shared/view.ts';
import type { Cancel, Clock, Keychain, Log, Random, Transport } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import type { Storage } from '../storage/storage-api.ts';
import type { IssuedToken, SignInAttempt } from './sign-in-attempt.ts';

export interface SignInOptions {
  clock: Clock;
  random: Random;
  transport: Transport;
  keychain: Keychain;
  storage: Pick<Storage, 'accounts'>;
  log: Log;
  /** It may fail: the view has the address, for the user to open by hand. */
  openBrowser(url: string): unknown;
}

export type SignInMethod = 'browser' | 'code';

/** One sign-in at a time: a new one replaces the last. Failures show in `view`; only `signOut` rejects. */
export interface SignIn {
  view(): SignInView;
  listen(onChange: () => void): Cancel;
  /** Resolves once it waits for the user, or has failed. */
  start(server: string, method: SignInMethod): Promise<void>;
  /** The code that the server showed, or the address to which it sent the browser. */
  submitCode(code: string): Promise<void>;
  withToken(server: string, token: string): Promise<void>;
  /** Cancels a sign-in under way, or clears a finished one. */
  reset(): void;
  /** `forget` runs while the token still works. The account goes even if the server cannot be told. */
  signOut(handle: string, forget: (handle: string) => Promise<void>): Promise<{ revoked: boolean }>;
}

const MAX_ISSUED_TOKENS = 8;

export function createSignIn(options: SignInOptions): SignIn {
  const issuedTokens = new BoundedMap<string, IssuedToken>(MAX_ISSUED_TOKENS);
  const changed = new Signal();
  let view: SignInView = { step: 'idle' };
  let current: { controller: AbortController; attempt?: SignInAttempt } | undefined;

  function show(next: SignInView): void {
    view = next;
    changed.emit();
  }

  async function begin(server: string, run: (attempt: SignInAttempt) => Promise<void>): Promise<void> {
    current?.controller.abort();
    const own: typeof current = { controller: new AbortController() };
    const { signal } = own.controller;
    current = own;
    show({ step: 'working', server });
    const { SignInAttempt } = await import('./sign-in-attempt.ts');
    if (signal.aborted) return;
    own.attempt = new SignInAttempt(
      options,
      issuedTokens,
      server,
      signal,
      (next) => signal.aborted || show(next),
    );
    await run(own.attempt);
  }

  return {
    view: () => view,
    listen: changed.listen,
    start: (server, method) => begin(server.trim(), (attempt) => attempt.authorize(method)),
    withToken: (server, token) => begin(server.trim(), (attempt) => attempt.useToken(token)),
    async submitCode(code) {
      if (view.step === 'browser' || view.step === 'code') await current?.attempt?.submit(code, view);
    },
    reset() {
      current?.controller.abort();
      current = undefined;
      if (view.step === 'idle' || view.step === 'done' || view.step === 'failed')
        return show({ step: 'idle' });
      // Whoever cancels may want another account next time.
      issuedTokens.clear();
      show({
        step: 'failed',
        server: view.server,
        failure: 'cancelled',
        message: t('signIn.failure.cancelled'),
      });
    },
    async signOut(handle, forget) {
      const { signOut } = await import('./sign-out.ts');
      return signOut(options, handle, forget);
    },
  };
}
