import { OUT_OF_SCOPE, type Refusal } from '../model/refusal.ts';
import type { World } from '../model/world.ts';
import type { Software } from '../profiles.ts';
import { htmlPage, json, text, type Reply } from './messages.ts';

type Failure = 'no-token' | 'bad-token' | 'scope' | 'no-route';

const error = (status: number, message: string) => json({ error: message }, status);

/** Where a server does not word a failure as Mastodon does. */
const WORDING: Partial<Record<Software, Partial<Record<Failure, Reply>>>> = {
  gotosocial: {
    'no-token': error(401, 'Unauthorized: token not supplied'),
    'bad-token': error(401, 'Unauthorized: token not supplied'),
    scope: error(403, 'Forbidden: token has insufficient scope permission'),
  },
  hollo: {
    'no-token': error(401, 'unauthorized'),
    'bad-token': error(401, 'invalid_token'),
    scope: error(403, 'insufficient_scope'),
    'no-route': text('404 Not Found', 'text/plain', 404),
  },
  snac: {
    'no-token': text('', 'text/html', 401),
    'bad-token': text('', 'text/html', 401),
    'no-route': htmlPage('404 Not Found', '', 404),
  },
  friendica: { 'no-route': error(501, 'Not Implemented') },
};

export const unknownPath = (world: World) =>
  WORDING[world.profile.software]?.['no-route'] ?? error(404, 'Not Found');

export function refusalReply(world: World, { status, message, details }: Refusal, sentToken: boolean): Reply {
  const wording = WORDING[world.profile.software];
  const isOAuth = 'error_description' in details;
  const own = status === 401 && !isOAuth ? wording?.[sentToken ? 'bad-token' : 'no-token'] : undefined;
  return (message === OUT_OF_SCOPE ? wording?.scope : own) ?? json({ error: message, ...details }, status);
}

export function teapot(world: World, userAgent: string | undefined): Reply | undefined {
  return world.does('needs-user-agent') && !userAgent
    ? error(418, "I'm a teapot: no user-agent sent with request")
    : undefined;
}
