import { createHash } from 'node:crypto';
import { json } from '../http/messages.ts';
import { liveToken, open, type Call } from '../http/route.ts';
import { Refusal, invalid } from '../model/refusal.ts';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../model/time.ts';
import { OUT_OF_BAND, addApp, issueToken, knownScopes, revoke } from '../model/tokens.ts';
import type { App, Json, Token } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { inDialect } from '../wire/dialects.ts';
import { mayAskFor, splitScopes } from './consent.ts';

const CODE_LIFE_MS = 10 * MINUTE_MS;
const LONGEST_NAME = 60;

const oauthError = (status: number, code: string, description: string) =>
  new Refusal(status, code, { error_description: description });

function isUsableRedirect(uri: string): boolean {
  return (
    uri === OUT_OF_BAND ||
    (/^(?!data:|javascript:|vbscript:)[a-z][\w+.-]*:\/\/[^#]+$/i.test(uri) && URL.canParse(uri))
  );
}

function appJson(world: World, app: App): Json {
  return inDialect(world, 'app', {
    id: app.id,
    name: app.name,
    website: app.website ?? null,
    redirect_uri: app.redirectUris.join('\n'),
    vapid_key: world.vapidKey,
    ...(world.since(4.3) && { scopes: app.scopes, redirect_uris: app.redirectUris }),
  });
}

function register({ world, params }: Call) {
  const name = params.get('client_name');
  const takesArray = world.since(4.3) || world.profile.software !== 'mastodon';
  const redirectUris = (
    takesArray ? params.all('redirect_uris').join('\n') : (params.get('redirect_uris') ?? '')
  )
    .split(/\s+/)
    .filter(Boolean);
  const scopes = splitScopes(params.get('scopes'));
  if (!name) throw invalid("Application name can't be blank");
  if (name.length > LONGEST_NAME) throw invalid('Application name is too long');
  if (redirectUris.length === 0 || !redirectUris.every(isUsableRedirect))
    throw invalid('Redirect URI must be an absolute URI.');
  if (world.profile.software === 'mastodon' && !scopes.every((scope) => knownScopes(world).includes(scope))) {
    throw invalid("Scopes doesn't match configured on the server.");
  }
  const app = addApp(world, { name, website: params.get('website'), redirectUris, scopes });
  return json({
    ...appJson(world, app),
    client_id: app.clientId,
    client_secret: app.clientSecret,
    ...(world.since(4.4) && { client_secret_expires_at: 0 }),
  });
}

function client({ world, params, request }: Call): App | undefined {
  const basic = /^Basic (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const [id, secret] = basic
    ? Buffer.from(basic, 'base64').toString().split(':')
    : [params.get('client_id'), params.get('client_secret')];
  const app = world.apps.get(id ?? '');
  return app?.clientSecret === secret ? app : undefined;
}

function redeem({ world, params }: Call, app: App): Token {
  const code = params.get('code') ?? '';
  const grant = world.grants.get(code);
  const proof = createHash('sha256')
    .update(params.get('code_verifier') ?? '')
    .digest('base64url');
  if (
    grant?.app !== app ||
    grant.redirectUri !== params.get('redirect_uri') ||
    grant.createdAt + CODE_LIFE_MS < world.now() ||
    (grant.challenge ?? proof) !== proof
  ) {
    throw oauthError(
      400,
      'invalid_grant',
      'The grant is invalid, expired, or meant for another client or redirect URI.',
    );
  }
  if (!world.does('reusable-code')) world.grants.delete(code);
  return issueToken(world, app, grant.user, grant.scopes);
}

function tokenFor(call: Call): Token {
  const app = client(call);
  if (!app) throw oauthError(401, 'invalid_client', 'Client authentication failed.');
  const type = call.params.get('grant_type');
  if (type === 'authorization_code') return redeem(call, app);
  if (type !== 'client_credentials')
    throw oauthError(400, 'unsupported_grant_type', 'The grant type is not supported.');
  const scopes = splitScopes(call.params.get('scope'));
  if (!mayAskFor(call.world, app, scopes))
    throw oauthError(400, 'invalid_scope', 'The requested scope is not valid.');
  return issueToken(call.world, app, undefined, scopes);
}

export const oauthRoutes = [
  open('POST /api/v1/apps', register),
  open('GET /api/v1/apps/verify_credentials', (call) => json(appJson(call.world, liveToken(call).app))),
  open('POST /oauth/token', (call) => {
    const { world } = call;
    const { value, scopes, createdAt } = tokenFor(call);
    return json({
      access_token: value,
      token_type: 'Bearer',
      scope: world.profile.scopes === 'unchecked' ? '' : scopes.join(' '),
      created_at: world.does('token-time-in-ms') ? createdAt : Math.floor(createdAt / SECOND_MS),
      ...(world.does('expiring-tokens') && {
        expires_in: (365 * DAY_MS) / SECOND_MS,
        refresh_token: world.secret(),
      }),
    });
  }),
  open('POST /oauth/revoke', (call) => {
    const app = client(call);
    const token = call.world.tokens.get(call.params.get('token') ?? '');
    if (!app || (token && token.app !== app))
      throw oauthError(403, 'unauthorized_client', 'You may not revoke this token.');
    if (token) revoke(call.world, token);
    return json({});
  }),
];
