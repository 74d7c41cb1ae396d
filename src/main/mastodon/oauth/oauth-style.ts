/** What to ask of a server when registering. A wrong guess shows only as an error page in the browser. */
import * as v from 'valibot';
import type { Instance } from '../parse/instance.ts';
import { ask, bodyOf, type RequestContext } from './ask.ts';
import type { Site } from './discover.ts';

interface OAuthStyle {
  /** The first that the server accepts is used. */
  scopeChoices: string[];
  /** It takes several redirect URIs for one app, and lets the port of a loopback one vary. */
  flexibleRedirects: boolean;
}

const NARROW_SCOPES = [
  'read:accounts',
  'read:filters',
  'read:follows',
  'read:lists',
  'read:notifications',
  // These two also guard the read marker.
  'read:statuses',
  'write:statuses',
  // Dismissing an announcement.
  'write:accounts',
  'write:blocks',
  'write:bookmarks',
  'write:favourites',
  'write:follows',
  'write:mutes',
  'write:notifications',
  'push',
];
/** For what is seldom done. A sign-in works without them, so none is asked of a server that may not know it. */
const EXTRA_SCOPES = ['read:blocks', 'read:mutes', 'write:reports'];
const COLLECTIONS_SCOPE = 'write:collections';
const API_VERSION_WITH_COLLECTIONS = 10;
const BROAD_SCOPES = 'read write follow push';
/** Beside Mastodon, and servers that list their scopes. */
const SOFTWARE_WITH_NARROW_SCOPES = ['gotosocial', 'pleroma', 'akkoma'];

const metadataSchema = v.object({ scopes_supported: v.array(v.string()) });

export async function oauthStyle(context: RequestContext, { origin, instance }: Site): Promise<OAuthStyle> {
  const flexibleRedirects = instance !== undefined && isMastodon(instance);
  const wanted = [...NARROW_SCOPES, ...EXTRA_SCOPES, COLLECTIONS_SCOPE];
  const hasCollections = flexibleRedirects && instance.apiVersion >= API_VERSION_WITH_COLLECTIONS;
  const known =
    !instance || flexibleRedirects || SOFTWARE_WITH_NARROW_SCOPES.includes(instance.software ?? '')
      ? wanted.filter((scope) => scope !== COLLECTIONS_SCOPE || hasCollections)
      : await listedScopes(context, origin);
  const knowsNarrow = NARROW_SCOPES.every((scope) => known.includes(scope));
  const narrow = wanted.filter((scope) => known.includes(scope)).join(' ');
  return { flexibleRedirects, scopeChoices: [...(knowsNarrow ? [narrow] : []), BROAD_SCOPES] };
}

/** Forks may not name themselves. Look-alikes that do not either count from 0, or put such a number after a plus. */
const isMastodon = ({ version, software = 'mastodon' }: Instance): boolean =>
  software === 'mastodon' && /^[1-9]\d*\.\d/.test(version) && !/\(|\+0\./.test(version);

async function listedScopes(context: RequestContext, origin: string): Promise<string[]> {
  const reply = await ask(context, `${origin}/.well-known/oauth-authorization-server`);
  return bodyOf(reply, metadataSchema)?.scopes_supported ?? [];
}
