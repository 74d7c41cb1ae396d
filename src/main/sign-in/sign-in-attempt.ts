import { t } from '../../shared/messages/index.ts';
import { MINUTE_MS, SECOND_MS } from '../../shared/time.ts';
import { withFirstRules } from './first-rules.ts';
import type { SignInFailure, SignInView } from '../../shared/view.ts';
import { parseAddress } from '../mastodon/oauth/address.ts';
import type { RequestContext } from '../mastodon/oauth/ask.ts';
import { discover, type Site } from '../mastodon/oauth/discover.ts';
import {
  type Identity,
  parseToken,
  requireNotifications,
  type TokenOwner,
  whoIs,
} from '../mastodon/oauth/identify.ts';
import {
  authorizeUrl,
  type Credentials,
  type Grant,
  redeemCode,
  revokeToken,
} from '../mastodon/oauth/oauth.ts';
import { prepareGrant } from '../mastodon/oauth/prepare-grant.ts';
import { listenForRedirect, type RedirectListener } from '../mastodon/oauth/redirect-listener.ts';
import type { Outcome } from '../mastodon/oauth/result-page.ts';
import { SignInError } from '../mastodon/oauth/sign-in-error.ts';
import { storedIssuer } from '../mastodon/oauth/stored-apps.ts';
import { quirksOf } from '../mastodon/quirks.ts';
import { errorMessage } from '../runtime/errors.ts';
import { KeychainError } from '../runtime/ports.ts';
import { printableLine } from '../runtime/printable.ts';
import { Timer } from '../runtime/timer.ts';
import { type AccountRecord, tokenEntry } from '../storage/storage-api.ts';
import type { SignInMethod, SignInOptions } from './sign-in.ts';

type WaitingView = Extract<SignInView, { step: SignInMethod }>;

/** Long enough to reset a password on the way; the port should not stay open all day. */
const BROWSER_WAIT_MS = 15 * MINUTE_MS;
const MAX_ERROR_LENGTH = 200;
const IDENTIFY_RETRY_DELAYS_MS = [SECOND_MS, 4 * SECOND_MS];
const TRANSIENT_FAILURES: SignInFailure[] = ['unreachable', 'no-such-host', 'timeout', 'server-error'];

/** A token that a server has issued and that is not in the keychain yet. Its code cannot be used again. */
export interface IssuedToken {
  token: string;
  issuer: Credentials;
}

/** By origin. It outlives an attempt, so that the next one can finish the work. */
type IssuedTokens = Map<string, IssuedToken>;

/** One try at adding an account, from the typed address to the stored token. Aborting `signal` ends it. */
export class SignInAttempt {
  private readonly context: RequestContext;
  private readonly expiry: Timer;
  private listener: RedirectListener | undefined;
  private consent: { site: Site; grant: Grant } | undefined;
  private redeeming = false;

  constructor(
    private readonly options: SignInOptions,
    private readonly issuedTokens: IssuedTokens,
    private readonly server: string,
    private readonly signal: AbortSignal,
    private readonly show: (view: SignInView) => void,
  ) {
    this.context = { transport: options.transport, signal };
    this.expiry = new Timer(options.clock);
    signal.addEventListener('abort', () =>
      this.release({ signedIn: false, message: t('signIn.failure.cancelled') }),
    );
  }

  async authorize(method: SignInMethod): Promise<void> {
    const { keychain, random, storage } = this.options;
    try {
      const site = await this.findSite();
      if (await this.resume(site)) return;
      const listen = method === 'browser' ? (port: number) => this.listen(port) : undefined;
      const grant = await prepareGrant({ ...this.context, keychain, random, listen }, site);
      if (this.signal.aborted) throw new SignInError('cancelled');
      this.consent = { site, grant };
      const hasAccountThere = storage.accounts.get().some(({ origin }) => origin === site.origin);
      const url = authorizeUrl(grant, hasAccountThere);
      if (listen) {
        this.expiry.set(BROWSER_WAIT_MS, () =>
          this.fail(new SignInError('timeout', {}, 'signIn.failure.expired')),
        );
      }
      this.show({ step: method, server: this.server, authorizeUrl: url, problem: undefined });
      void this.openBrowser(url);
    } catch (error) {
      this.fail(error);
    }
  }

  /** After a slip or a passing fault the user can paste again, without a second visit to the browser. */
  async submit(pasted: string, waiting: WaitingView): Promise<void> {
    const text = pasted.trim();
    const query = /^https?:\/\//.test(text) && URL.canParse(text) ? new URL(text).searchParams : undefined;
    const code = query ? query.get('code') : text;
    if (!code || (query && !this.isOurs(query)))
      return this.show({ ...waiting, problem: t('signIn.failure.notACode') });
    await this.redeem(code, ({ message }) => this.show({ ...waiting, problem: message }));
  }

  async useToken(pasted: string): Promise<void> {
    try {
      const token = parseToken(pasted);
      const site = await this.findSite();
      const owner = await whoIs(this.context, site, token);
      await requireNotifications(this.context, site.origin, token);
      await this.store(owner, token, undefined);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Signing in again by handle goes to the same server, whatever its handle domain says by now. */
  private findSite(): Promise<Site> {
    const known = this.accountCalled(this.server.replace(/^@/, ''));
    return discover(this.context, parseAddress(known?.origin ?? this.server));
  }

  private async listen(preferredPort: number): Promise<string> {
    this.listener = await listenForRedirect(preferredPort, (query) => {
      if (!this.isOurs(query)) return false;
      // Later, so that the listener holds this tab before the outcome is known.
      queueMicrotask(() => this.returned(query));
      return true;
    });
    return this.listener.uri;
  }

  private isOurs(query: URLSearchParams): boolean {
    if (query.has('state')) return query.get('state') === this.consent?.grant.state;
    // Hollo leaves the state out of a denial. A code is never taken without it.
    return this.consent?.site.instance?.software === 'hollo' && query.has('error') && !query.has('code');
  }

  private returned(query: URLSearchParams): void {
    const code = query.get('code');
    const error = query.get('error') ?? 'access_denied';
    if (this.redeeming) return;
    if (code) return void this.redeem(code, (failure) => this.fail(failure));
    if (error === 'access_denied') return this.fail(new SignInError('denied'));
    const reason = printableLine(query.get('error_description') ?? error).slice(0, MAX_ERROR_LENGTH);
    this.fail(new SignInError('server-error', { server: this.server, reason }, 'signIn.failure.refused'));
  }

  private async redeem(code: string, onNoToken: (error: SignInError) => void): Promise<void> {
    if (!this.consent) return;
    const { site, grant } = this.consent;
    this.redeeming = true;
    this.show({ step: 'working', server: this.server });
    let token: string | undefined;
    try {
      token = await redeemCode(this.context, grant, code);
      const issued = { token, issuer: grant.app };
      if (!this.signal.aborted) this.issuedTokens.set(site.origin, issued);
      await this.finish(site, issued);
    } catch (error) {
      if (token === undefined && this.consent && error instanceof SignInError) onNoToken(error);
      else this.fail(error);
    } finally {
      this.redeeming = false;
    }
  }

  /** Whether a token from an earlier attempt has made the browser needless. */
  private async resume(site: Site): Promise<boolean> {
    const issued = this.issuedTokens.get(site.origin);
    if (!issued) return false;
    try {
      await this.finish(site, issued);
      return true;
    } catch (error) {
      if (this.issuedTokens.has(site.origin)) throw error;
      return false;
    }
  }

  private async finish(site: Site, { token, issuer }: IssuedToken): Promise<void> {
    try {
      await this.store(await this.identify(site, token), token, issuer);
    } catch (error) {
      if (error instanceof SignInError && error.failure === 'bad-token')
        this.issuedTokens.delete(site.origin);
      throw error;
    }
  }

  private async identify(site: Site, token: string): Promise<TokenOwner> {
    for (const delayMs of IDENTIFY_RETRY_DELAYS_MS) {
      try {
        return await whoIs(this.context, site, token);
      } catch (error) {
        if (!(error instanceof SignInError && TRANSIENT_FAILURES.includes(error.failure))) throw error;
        await new Promise<void>((resolve) => this.options.clock.after(delayMs, resolve));
      }
    }
    return whoIs(this.context, site, token);
  }

  private async store(
    { identity, instance }: TokenOwner,
    token: string,
    issuer: Credentials | undefined,
  ): Promise<void> {
    const { keychain, storage, clock, log } = this.options;
    if (this.signal.aborted) throw new SignInError('cancelled');
    this.expiry.clear();
    const handle = this.handleFor(identity);
    const issuerRecord = storedIssuer(keychain, handle);
    const earlier = { token: await keychain.get(tokenEntry(handle)), issuer: await issuerRecord.read() };
    const earlierOrigin = this.accountCalled(handle)?.origin;
    await keychain.set(tokenEntry(handle), token);
    await (issuer
      ? issuerRecord.write({ clientId: issuer.clientId, clientSecret: issuer.clientSecret })
      : issuerRecord.remove());

    // It must differ from the last one even if the clock has gone back, or a running app keeps the old token.
    const signedInAt = Math.max(clock.now(), (this.accountCalled(handle)?.signedInAt ?? 0) + 1);
    const record = { ...identity, handle, signedInAt };
    const isNew = !this.accountCalled(handle);
    storage.accounts.update((all) =>
      all.some((each) => each.handle === handle)
        ? all.map((each) => (each.handle === handle ? record : each))
        : [...all, record],
    );
    if (isNew) storage.settings.update((settings) => withFirstRules(settings, handle));
    await storage.accounts.flush();
    if (isNew) await storage.settings.flush();
    this.issuedTokens.delete(identity.origin);
    log.info('signed in', { account: handle });
    this.release({ signedIn: true, message: t('signIn.page.account', { account: handle }) });
    const { holdsBackEmails } = quirksOf(instance?.software ?? 'mastodon');
    // Allowing more replaces a token that still works, and signing out would no longer reach it.
    if (earlier.token && earlier.token !== token && earlier.issuer && earlierOrigin === identity.origin)
      await revokeToken(this.context, identity.origin, earlier.token, earlier.issuer).catch(() => false);
    this.show({ step: 'done', account: handle, holdsBackEmails });
  }

  /** A server names its own handle domain, so it must not get to replace an account on another server. */
  private handleFor({ handle, origin, personId }: Identity): string {
    const accounts = this.options.storage.accounts.get();
    const same = accounts.find((each) => each.origin === origin && each.personId === personId);
    if (same) return same.handle;
    const holder = this.accountCalled(handle);
    return holder && holder.origin !== origin ? handle.replace(/@.*/, `@${new URL(origin).host}`) : handle;
  }

  private accountCalled(handle: string): AccountRecord | undefined {
    return this.options.storage.accounts
      .get()
      .find((each) => each.handle.toLowerCase() === handle.toLowerCase());
  }

  private async openBrowser(url: string): Promise<void> {
    try {
      await this.options.openBrowser(url);
    } catch {
      this.options.log.warn('the browser could not be opened');
    }
  }

  private fail(error: unknown): void {
    const { failure, message } = this.worded(error);
    this.options.log.warn('sign-in failed', { failure });
    this.release({ signedIn: false, message });
    this.show({ step: 'failed', server: this.server, failure, message });
  }

  private worded(error: unknown): SignInError {
    if (error instanceof SignInError) return error;
    if (error instanceof KeychainError) return new SignInError(`keychain-${error.reason}`);
    this.options.log.error('sign-in broke', { error: errorMessage(error) });
    return new SignInError('server-error', {}, 'failure.unexpected');
  }

  private release(outcome: Outcome): void {
    this.expiry.clear();
    this.listener?.close(outcome);
    this.listener = undefined;
    this.consent = undefined;
  }
}
