/** Adds and removes accounts. This file holds only the state; the work loads when someone signs in or out. */
import { BoundedMap } from '../../shared/bounded-map.ts';
import { t } from '../../shared/messages/index.ts';
import type { SignInView } from '../../shared/view.ts';
import type { Clock, Keychain, Log, Random, Transport } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import type { Storage } from '../storage/storage-api.ts';
import type { IssuedToken, SignInAttempt } from './sign-in-attempt.ts';

export interface SignInOptions {
  clock: Clock;
  random: Random;
  transport: Transport;
  keychain: Keychain;
  storage: Pick<Storage, 'accounts' | 'settings'>;
  log: Log;
  /** It may fail: the view has the address, for the user to open by hand. */
  openBrowser(url: string): unknown;
}

export type SignInMethod = 'browser' | 'code';

export type SignIn = ReturnType<typeof createSignIn>;

const MAX_ISSUED_TOKENS = 8;

/** One sign-in at a time: a new one replaces the last. Failures show in `view`; only `signOut` rejects. */
export function createSignIn(options: SignInOptions) {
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
    const showUnlessAborted = (next: SignInView) => signal.aborted || show(next);
    own.attempt = new SignInAttempt(options, issuedTokens, server, signal, showUnlessAborted);
    await run(own.attempt);
  }

  return {
    view: (): SignInView => view,
    listen: changed.listen,
    /** Resolves once it waits for the user, or has failed. */
    start: (server: string, method: SignInMethod) =>
      begin(server.trim(), (attempt) => attempt.authorize(method)),
    withToken: (server: string, token: string) => begin(server.trim(), (attempt) => attempt.useToken(token)),
    /** The code that the server showed, or the address to which it sent the browser. */
    async submitCode(code: string) {
      if (view.step === 'browser' || view.step === 'code') await current?.attempt?.submit(code, view);
    },
    /** Cancels a sign-in under way, or clears a finished one. */
    reset(): void {
      current?.controller.abort();
      current = undefined;
      if (view.step === 'idle' || view.step === 'done' || view.step === 'failed')
        return show({ step: 'idle' });
      // Whoever cancels may want another account next time.
      issuedTokens.clear();
      const message = t('signIn.failure.cancelled');
      show({ step: 'failed', server: view.server, failure: 'cancelled', message });
    },
    /** `forget` runs while the token still works. The account goes even if the server cannot be told. */
    async signOut(handle: string, forget: (handle: string) => Promise<void>) {
      const { signOut } = await import('./sign-out.ts');
      return signOut(options, handle, forget);
    },
  };
}
