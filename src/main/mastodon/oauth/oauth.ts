import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { ask, bodyOf, type RequestContext, reasonOf, requireService, serverOf } from './ask.ts';
import { SignInError } from './sign-in-error.ts';

export const OUT_OF_BAND = 'urn:ietf:wg:oauth:2.0:oob';

export interface Credentials {
  clientId: string;
  clientSecret: string;
}

export interface App extends Credentials {
  scope: string;
  redirectUris: string[];
}

/** One visit to the consent page. */
export interface Grant {
  origin: string;
  app: App;
  redirectUri: string;
  state: string;
  verifier: string;
}

const APP_NAME = 'Tootbell';

const filled = v.pipe(v.string(), v.nonEmpty(), v.maxLength(2400));
const appSchema = v.object({ client_id: v.union([filled, v.number()]), client_secret: filled });
const tokenSchema = v.object({ access_token: filled });

const clientFields = (client: Credentials) => ({
  client_id: client.clientId,
  client_secret: client.clientSecret,
});

export async function registerApp(
  context: RequestContext,
  origin: string,
  [scope = '', ...otherScopes]: string[],
  redirectUris: string[],
): Promise<App> {
  const reply = await ask(context, `${origin}/api/v1/apps`, {
    form: { client_name: APP_NAME, redirect_uris: redirectUris.join('\n'), scopes: scope },
  });
  const app = bodyOf(reply, appSchema);
  if (app) return { clientId: String(app.client_id), clientSecret: app.client_secret, scope, redirectUris };
  requireService(reply);
  if ([400, 422].includes(reply.status) && otherScopes.length > 0) {
    return registerApp(context, origin, otherScopes, redirectUris);
  }
  const server = serverOf(reply);
  const reason = reasonOf(reply);
  throw reason === undefined
    ? new SignInError('not-mastodon', { server })
    : new SignInError('server-error', { server, reason }, 'signIn.failure.refused');
}

/** An app that the server has deleted would end at an error page in the browser, of which we hear nothing. */
export async function isRegistered(context: RequestContext, origin: string, app: App): Promise<boolean> {
  const reply = await ask(context, `${origin}/oauth/token`, {
    form: {
      grant_type: 'client_credentials',
      ...clientFields(app),
      redirect_uri: app.redirectUris[0] ?? OUT_OF_BAND,
      scope: app.scope,
    },
  });
  // Some servers answer 500 to this grant. One that is really down fails the new registration too.
  return bodyOf(reply, tokenSchema) !== undefined;
}

/** `chooseAccount` shows the consent page even to a user who has agreed before, so that they can switch. */
export function authorizeUrl(
  { origin, app, redirectUri, state, verifier }: Grant,
  chooseAccount: boolean,
): string {
  const query = new URLSearchParams({
    response_type: 'code',
    client_id: app.clientId,
    redirect_uri: redirectUri,
    scope: app.scope,
    state,
    code_challenge: createHash('sha256').update(verifier).digest('base64url'),
    code_challenge_method: 'S256',
    ...(chooseAccount && { force_login: 'true' }),
  });
  return `${origin}/oauth/authorize?${query.toString().replaceAll('+', '%20')}`;
}

export async function redeemCode(context: RequestContext, grant: Grant, code: string): Promise<string> {
  const reply = await ask(context, `${grant.origin}/oauth/token`, {
    form: {
      grant_type: 'authorization_code',
      code,
      ...clientFields(grant.app),
      redirect_uri: grant.redirectUri,
      code_verifier: grant.verifier,
    },
  });
  const token = bodyOf(reply, tokenSchema)?.access_token;
  if (token) return token;
  requireService(reply);
  throw new SignInError('bad-code', { server: serverOf(reply) });
}

/** Mastodon lets only the app that was given a token revoke it, so one that was pasted usually stays valid. */
export async function revokeToken(
  context: RequestContext,
  origin: string,
  token: string,
  client?: Credentials,
) {
  const reply = await ask(context, `${origin}/oauth/revoke`, {
    form: { token, ...(client && clientFields(client)) },
  });
  // A captive portal answers 200 as well, but with a page.
  return reply.status >= 200 && reply.status < 300 && (reply.json !== undefined || reply.text === '');
}
