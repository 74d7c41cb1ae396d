import { htmlPage, json, redirect, type Reply } from '../http/messages.ts';
import { open, type Call } from '../http/route.ts';
import { escapeHtml } from '../model/text.ts';
import { OUT_OF_BAND, existingToken, knownScopes } from '../model/tokens.ts';
import type { App, User } from '../model/types.ts';
import type { World } from '../model/world.ts';

const CARRIED = [
  'response_type',
  'client_id',
  'redirect_uri',
  'scope',
  'state',
  'code_challenge',
  'code_challenge_method',
];

interface Asking {
  app: App;
  scopes: string[];
  redirectUri: string;
}

export const splitScopes = (scopes = 'read') => scopes.split(/\s+/).filter(Boolean);

/** Only IP literals get this leniency, not `localhost`. */
const withoutLoopbackPort = (uri: string) => uri.replace(/^(\w+:\/\/(?:127(?:\.\d+){3}|\[::1\])):\d+/, '$1');

function isRegistered(world: World, app: App, uri: string): boolean {
  if (world.does('any-redirect') || app.redirectUris.includes(uri)) return true;
  return (
    world.does('any-loopback-port') &&
    app.redirectUris.map(withoutLoopbackPort).includes(withoutLoopbackPort(uri))
  );
}

/** The subset is literal: `read` does not allow asking for `read:statuses`. */
export function mayAskFor(world: World, app: App, scopes: string[]): boolean {
  if (world.profile.scopes === 'unchecked') return true;
  return scopes.every(
    (scope) =>
      app.scopes.includes(scope) && (world.profile.scopes !== 'broad' || knownScopes(world).includes(scope)),
  );
}

const errorPage = (reason: string) => htmlPage('An error has occurred', `<p>${reason}</p>`, 400);

/** A bad request gets a page and no redirect, so the waiting app hears nothing. */
function checked(handle: (call: Call, asking: Asking) => Reply) {
  return (call: Call): Reply => {
    const { world, params } = call;
    const app = world.apps.get(params.get('client_id') ?? '');
    const redirectUri = params.get('redirect_uri') ?? '';
    const scopes = splitScopes(params.get('scope'));
    if (!app) return errorPage('The client is unknown.');
    if (
      !URL.canParse(redirectUri) ||
      !(isRegistered(world, app, redirectUri) || world.does('redirect-checked-late'))
    ) {
      return world.profile.software === 'hollo'
        ? json({ error: 'invalid_redirect_uri' }, 400)
        : errorPage('The redirect URI is not valid.');
    }
    if (!mayAskFor(world, app, scopes)) return errorPage('The requested scope is not valid.');
    if (params.get('response_type') !== 'code') return errorPage('The response type is not supported.');
    if (world.has('pkce') && params.get('code_challenge') && params.get('code_challenge_method') !== 'S256') {
      return errorPage('The code challenge method must be S256.');
    }
    return handle(call, { app, scopes, redirectUri });
  };
}

function sendBack(redirectUri: string, fields: Record<string, string | undefined>): Reply {
  if (redirectUri === OUT_OF_BAND) {
    return fields.code
      ? htmlPage('Copy this code', `<code id="code">${fields.code}</code>`)
      : errorPage('Access was denied.');
  }
  const target = new URL(redirectUri);
  for (const [name, value] of Object.entries(fields))
    if (value !== undefined) target.searchParams.set(name, value);
  return redirect(target.href);
}

function grant({ world, params }: Call, asking: Asking, user: User): Reply {
  const state = params.get('state');
  if (!isRegistered(world, asking.app, asking.redirectUri))
    return sendBack(asking.redirectUri, { error: 'server_error', state });
  const code = world.secret();
  const challenge = world.has('pkce') ? params.get('code_challenge') : undefined;
  world.grants.set(code, { ...asking, user, challenge, createdAt: world.now() });
  return sendBack(asking.redirectUri, { code, state });
}

/** The first user is the one signed in to the browser. */
function ask(call: Call, asking: Asking): Reply {
  const { world, params } = call;
  const users = [...world.users.values()];
  const [current] = users;
  if (current && !params.flag('force_login') && existingToken(world, asking.app, current, asking.scopes)) {
    return grant(call, asking, current);
  }
  const hidden = CARRIED.map(
    (name) => `<input type="hidden" name="${name}" value="${escapeHtml(params.get(name) ?? '')}">`,
  );
  return htmlPage(
    'Authorization required',
    `<p><strong>${escapeHtml(asking.app.name)}</strong> asks for: ${escapeHtml(asking.scopes.join(', '))}</p>
    <form method="post" action="/oauth/authorize">${hidden.join('')}
      <label>Account <select name="username">${users.map((user) => `<option>${user.username}</option>`).join('')}</select></label>
      <button name="decision" value="allow">Authorize</button>
      <button name="decision" value="deny">Deny</button>
    </form>`,
  );
}

function decide(call: Call, asking: Asking): Reply {
  const { world, params } = call;
  if (params.get('decision') === 'deny') {
    const state = world.does('denial-without-state') ? undefined : params.get('state');
    return sendBack(asking.redirectUri, {
      error: 'access_denied',
      error_description: 'The request was denied.',
      state,
    });
  }
  const user = [...world.users.values()].find(
    ({ username }) => username === (params.get('username') ?? username),
  );
  return user ? grant(call, asking, user) : errorPage('There is no such user.');
}

export const consentRoutes = [
  open('GET /oauth/authorize', checked(ask)),
  open('POST /oauth/authorize', checked(decide)),
];
