import * as v from 'valibot';
import type { AccountRecord } from '../../storage/storage-api.ts';
import type { Reply } from '../http.ts';
import { parseAddress } from './address.ts';
import { ask, bodyOf, type Line, reasonOf, requireService, serverOf } from './ask.ts';
import { discover, type Instance, INSTANCE_PATHS, instanceSchema, type Site } from './discover.ts';
import { SignInError } from './sign-in-error.ts';

export type Identity = Omit<AccountRecord, 'signedInAt'>;

const selfSchema = v.object({
  id: v.pipe(v.union([v.string(), v.number()]), v.transform(String)),
  username: v.pipe(v.string(), v.regex(/^[^\s@/\\\p{C}]{1,200}$/u)),
  display_name: v.fallback(v.string(), ''),
  avatar_static: v.fallback(v.optional(v.pipe(v.string(), v.regex(/^https?:\/\//))), undefined),
});

/** Whose token this is. Nothing is written, here or on the server. */
export async function identify(given: Line & { server: string; token: string }): Promise<Identity> {
  const token = parseToken(given.token);
  return whoIs(given, await discover(given, parseAddress(given.server)), token);
}

/** Forgives what is copied along with a token, and refuses what could not be sent in a header. */
export function parseToken(pasted: string): string {
  const [, token] = /^(?:bearer\s+)?([!-~]{1,2400})$/i.exec(pasted.trim()) ?? [];
  if (!token) throw new SignInError('bad-token', {}, 'signIn.failure.notAToken');
  return token;
}

export async function whoIs(line: Line, site: Site, token: string): Promise<Identity> {
  const { origin } = site;
  const reply = await ask(line, `${origin}/api/v1/accounts/verify_credentials`, { token });
  const self = bodyOf(reply, selfSchema);
  if (!self) throw tokenFailure(reply);
  const domain = handleDomain(site.instance ?? (await closedInstance(line, origin, token)));
  return {
    handle: `${self.username}@${domain ?? new URL(origin).host}`,
    origin,
    personId: self.id,
    displayName: self.display_name,
    avatarUrl: self.avatar_static,
  };
}

/** A token made by hand may lack the one permission without which there is nothing to do. */
export async function requireNotifications(line: Line, origin: string, token: string): Promise<void> {
  const reply = await ask(line, `${origin}/api/v1/notifications?limit=1`, { token });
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

async function closedInstance(line: Line, origin: string, token: string): Promise<Instance | undefined> {
  for (const path of INSTANCE_PATHS) {
    const instance = bodyOf(await ask(line, origin + path, { token }), instanceSchema);
    if (instance) return instance;
  }
  return undefined;
}

/** GoToSocial names it apart from the web domain, and Pleroma gives a URL. */
function handleDomain(instance: Instance | undefined): string | undefined {
  const name = instance && (instance.account_domain || instance.domain || instance.uri);
  const url = `https://${name?.replace(/^https?:\/\//, '') ?? ''}`;
  return URL.canParse(url) ? new URL(url).host : undefined;
}
