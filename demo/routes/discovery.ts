import { json, redirect, text } from '../http/messages.ts';
import { needing, only, open, type Call } from '../http/route.ts';
import { Refusal, found } from '../model/refusal.ts';
import { knownScopes } from '../model/tokens.ts';
import { instanceV1Json, instanceV2Json } from '../wire/instance.ts';

function checkOpen({ world, faults, token }: Call): void {
  if (faults.closedFederation && !world.since(4.4) && (!token?.user || token.revoked)) {
    throw new Refusal(401, 'This method requires an authenticated user');
  }
}

function webfinger({ world, params }: Call) {
  const { origin, domain } = world.address;
  const [, name, host] = /^(?:acct:)?@?([^@]+)@(.+)$/.exec(params.get('resource') ?? '') ?? [];
  if (!name || !host) throw new Refusal(400, 'Bad Request');
  const isOurs = [domain, new URL(origin).host].includes(host.toLowerCase());
  const person = found(isOurs ? world.findPerson(name) : undefined);
  const links = [
    { rel: 'http://webfinger.net/rel/profile-page', type: 'text/html', href: world.profileUrl(person) },
    { rel: 'self', type: 'application/activity+json', href: `${origin}/users/${person.username}` },
  ];
  return text(
    JSON.stringify({ subject: `acct:${person.username}@${domain}`, links }),
    'application/jrd+json',
  );
}

function oauthMetadata({ world }: Call) {
  const { origin } = world.address;
  return json({
    issuer: `${origin}/`,
    authorization_endpoint: `${origin}/oauth/authorize`,
    token_endpoint: `${origin}/oauth/token`,
    revocation_endpoint: `${origin}/oauth/revoke`,
    app_registration_endpoint: `${origin}/api/v1/apps`,
    scopes_supported: knownScopes(world),
    response_types_supported: ['code'],
    response_modes_supported: ['query'],
    grant_types_supported: ['authorization_code', 'client_credentials'],
    token_endpoint_auth_methods_supported: ['client_secret_basic', 'client_secret_post'],
    code_challenge_methods_supported: ['S256'],
  });
}

/** What a plain GET meets under the streaming path. */
function besideStreams({ world, url }: Call) {
  const { streamingOrigin, origin } = world.address;
  if (streamingOrigin !== origin && url.origin !== streamingOrigin)
    return redirect(streamingOrigin + url.pathname + url.search, 301);
  return url.pathname.endsWith('/health')
    ? text('OK', 'text/plain')
    : json({ error: 'Unknown channel requested' }, 400);
}

export const discoveryRoutes = [
  open('GET /api/v1/instance', (call) => {
    checkOpen(call);
    return json(instanceV1Json(call.world));
  }),
  ...needing(
    'instance-v2',
    open('GET /api/v2/instance', (call) => {
      checkOpen(call);
      return json(instanceV2Json(call.world, call.faults.closedFederation));
    }),
  ),
  ...needing('oauth-metadata', open('GET /.well-known/oauth-authorization-server', oauthMetadata)),
  open('GET /.well-known/webfinger', webfinger),
  open('GET /.well-known/host-meta', ({ world }) => {
    const link = `<Link rel="lrdd" template="${world.address.origin}/.well-known/webfinger?resource={uri}"/>`;
    const xrd = `<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0">\n  ${link}\n</XRD>`;
    return text(`<?xml version="1.0" encoding="UTF-8"?>\n${xrd}\n`, 'application/xrd+xml');
  }),
  open('GET /.well-known/nodeinfo', ({ world }) =>
    json({
      links: [
        {
          rel: 'http://nodeinfo.diaspora.software/ns/schema/2.0',
          href: `${world.address.origin}/nodeinfo/2.0`,
        },
      ],
    }),
  ),
  open('GET /nodeinfo/2.0', ({ world: { profile, users, posts } }) =>
    json({
      version: '2.0',
      software: {
        name: profile.software === 'iceshrimp.net' ? 'Iceshrimp.NET' : profile.software,
        version: profile.softwareVersion,
      },
      protocols: ['activitypub'],
      services: { outbound: [], inbound: [] },
      usage: { users: { total: users.size }, localPosts: posts.size },
      openRegistrations: false,
      metadata: {},
    }),
  ),
  ...only((world) => world.has('sse'), open('GET /api/v1/streaming(?:/[\\w/]*)?', besideStreams)),
];
