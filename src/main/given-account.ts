/** The account of `--server URL` and `TOOTBELL_TOKEN`. Its token is held in memory only. */
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { t } from '../shared/messages/index.ts';
import { UserError } from '../shared/user-error.ts';
import type { SignInFailure } from '../shared/view.ts';
import { parseAddress } from './mastodon/oauth/address.ts';
import { identify } from './mastodon/oauth/identify.ts';
import { SignInError, SignInRateLimited } from './mastodon/oauth/sign-in-error.ts';
import { backoffMs } from './runtime/backoff.ts';
import type { Keychain, Log, Random, Transport } from './runtime/ports.ts';
import { accountRecordSchema } from './storage/account-list.ts';
import { type AccountRecord, type Storage, tokenEntry } from './storage/storage-api.ts';

export interface GivenServer {
  url: string;
  token: string;
}

/** The server has yet to say whose token it is. */
export interface Waiting {
  host: string;
  /** Worded. */
  problem: string;
}

interface Parts {
  random: Random;
  transport: Transport;
  keychain: Keychain;
  storage: Storage;
  log: Log;
}

interface WaitOptions {
  signal: AbortSignal;
  /** Called when the reason for waiting changes. */
  onWaiting: ((waiting: Waiting) => void) | undefined;
}

export class TokenRefused extends UserError {
  constructor(readonly host: string) {
    super(t('cli.tokenRefused', { host }));
  }
}

const MAX_REMEMBERED = 20;
/** Any other failure may be a network that is not up yet, a captive portal or a server that is restarting. */
const LASTING_FAILURES: SignInFailure[] = ['bad-address', 'insecure'];

const rememberedSchema = v.array(
  v.object({ fingerprint: v.string(), handle: v.string(), ...accountRecordSchema.entries }),
);

/** Whose token it is is remembered, so that from the second run on a server that is down delays nothing. */
export async function addGivenAccount(
  parts: Parts,
  server: GivenServer,
  options: WaitOptions,
): Promise<void> {
  const { storage, keychain } = parts;
  const { origin } = parseAddress(server.url);
  const fingerprint = createHash('sha256').update(`${origin} ${server.token}`).digest('hex').slice(0, 32);
  const document = storage.openDocument({ kind: 'given-accounts', version: 1, schema: rememberedSchema });
  const remembered = document.loaded ?? [];

  const known = remembered.find((entry) => entry.fingerprint === fingerprint);
  const account = known ?? (await identifyWithRetries(parts, server, new URL(origin).host, options));
  if (!account || options.signal.aborted) return;
  if (!known) {
    document.save(() => [{ ...account, fingerprint }, ...remembered].slice(0, MAX_REMEMBERED));
    void document.flush();
  }
  await keychain.set(tokenEntry(account.handle), server.token);
  storage.accounts.update(() => [account]);
}

/** `undefined` when it was stopped. */
async function identifyWithRetries(
  { transport, random, log }: Parts,
  { url, token }: GivenServer,
  host: string,
  { signal, onWaiting }: WaitOptions,
): Promise<AccountRecord | undefined> {
  let told: SignInFailure | undefined;
  for (let failures = 0; !signal.aborted; failures++) {
    try {
      return { ...(await identify({ transport, server: url, token, signal })), signedInAt: Date.now() };
    } catch (error) {
      if (signal.aborted) break;
      if (!(error instanceof SignInError) || LASTING_FAILURES.includes(error.failure)) throw error;
      if (error.failure === 'bad-token') throw new TokenRefused(host);
      if (error.failure !== told) {
        log.warn('waiting for the given server', { host, failure: error.failure });
        onWaiting?.({ host, problem: error.message });
      }
      told = error.failure;
      const waitMs = error instanceof SignInRateLimited ? error.retryInMs : backoffMs(failures, random);
      await sleep(waitMs, undefined, { signal }).catch(() => {});
    }
  }
  return undefined;
}
