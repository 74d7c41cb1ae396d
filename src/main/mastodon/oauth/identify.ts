import type { AccountRecord } from '../../storage/storage-api.ts';
import type { Reply } from '../http.ts';
import type { Instance } from '../parse/instance.ts';
import { parsePerson } from '../parse/person.ts';
import { parseAddress } from './address.ts';
import { ask, type RequestContext, reasonOf, requireService, serverOf } from './ask.ts';
import { discover, INSTANCE_PATHS, instanceOf, type Site } from './discover.ts';
import { SignInError } from './sign-in-error.ts';

export type Identity = Omit<AccountRecord, 'signedInAt'>;

export interface TokenOwner {
  identity: Identity;
  /** Known by now even for a server that describes itself only to its users. */
  instance: Instance | undefined;
}

/** The handle names files and keychain entries, and is printed. */
const USER_NAME = /^[^\s/\\\p{C}]+$/u;

/** Whose token this is. Nothing is written, here or on the server. */
export async function identify(given: RequestContext & { server: string; token: string }): Promise<Identity> {
  const token = parseToken(given.token);
  const address = parseAddress(given.server);
  const site = await discover(given, address).catch((error: unknown) => {
    if (!(error instanceof SignInError) || error.failure !== 'not-mastodon') throw error;
    // The token was given for this address, and a server that does not describe itself may still take it.
    return { origin: address.origin, instance: undefined };
  });
  return (await whoIs(given, site, token)).identity;
}

/** Forgives what is copied along with a token, and refuses what could not be sent in a header. */
export function parseToken(pasted: string): string {
  const [, token] = /^(?:bearer\s+)?([!-~]{1,2400})$/i.exec(pasted.trim()) ?? [];
  if (!token) throw new SignInError('bad-token', {}, 'signIn.failure.notAToken');
  return token;
}

export async function whoIs(context: RequestContext, site: Site, token: string): Promise<TokenOwner> {
  const { origin } = site;
  const reply = await ask(context, `${origin}/api/v1/accounts/verify_credentials`, { token });
  const self = reply.status === 200 ? parsePerson(reply.json) : undefined;
  // Some servers put their domain in `acct` even for their own users.
  const [user = ''] = self?.acct.split('@') ?? [];
  if (!self || !USER_NAME.test(user)) throw tokenFailure(reply);
  const instance = site.instance ?? (await closedInstance(context, origin, token));
  const identity = {
    handle: `${user}@${instance?.domain ?? new URL(origin).host}`,
    origin,
    personId: self.id,
    displayName: self.displayName,
    avatarUrl: self.avatarUrl,
  };
  return { identity, instance };
}

/** A token made by hand may lack the one permission without which there is nothing to do. */
export async function requireNotifications(
  context: RequestContext,
  origin: string,
  token: string,
): Promise<void> {
  const reply = await ask(context, `${origin}/api/v1/notifications?limit=1`, { token });
  if (reply.status === 403 && reasonOf(reply) !== undefined) {
    throw new SignInError('bad-token', {}, 'signIn.failure.tokenScope');
  }
}

function tokenFailure(reply: Reply): SignInError {
  requireService(reply);
  const server = serverOf(reply);
  const reason = reasonOf(reply);
  if (reply.status === 401) return new SignInError('bad-token', { server });
  if (reason === undefined) return new SignInError('not-mastodon', { server });
  return new SignInError('bad-token', { server, reason }, 'signIn.failure.refused');
}

async function closedInstance(
  context: RequestContext,
  origin: string,
  token: string,
): Promise<Instance | undefined> {
  for (const path of INSTANCE_PATHS) {
    const instance = instanceOf(await ask(context, origin + path, { token }));
    if (instance) return instance;
  }
  return undefined;
}
