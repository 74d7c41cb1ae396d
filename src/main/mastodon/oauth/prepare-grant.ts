import type { Keychain, Random } from '../../runtime/ports.ts';
import type { RequestContext } from './ask.ts';
import type { Site } from './discover.ts';
import { oauthStyle } from './oauth-style.ts';
import { type Grant, isRegistered, OUT_OF_BAND, registerApp } from './oauth.ts';
import { storedApp } from './stored-apps.ts';

interface GrantOptions extends RequestContext {
  keychain: Keychain;
  random: Random;
  /** Starts listening, on this port if it can, and gives the redirect URI. Absent for a pasted code. */
  listen?(preferredPort: number): Promise<string>;
}

/** For a Mastodon app that is first registered for a pasted code. Any port matches it later. */
const ANY_LOOPBACK = 'http://127.0.0.1/callback';

/** Makes sure of an app that the server knows, registering one only when the stored one will not do. */
export async function prepareGrant(options: GrantOptions, site: Site): Promise<Grant> {
  const { origin } = site;
  const { scopeChoices, flexibleRedirects } = await oauthStyle(options, site);
  const record = storedApp(options.keychain, origin, !options.listen && !flexibleRedirects);
  let app = await record.read();

  // Most servers compare the whole URI, so the port is bound first, and the same one is tried next time.
  const lastPort = Number(/:(\d+)\//.exec(app?.redirectUris[0] ?? '')?.[1] ?? 0);
  const loopback = await options.listen?.(lastPort);
  const redirectUri = loopback ?? OUT_OF_BAND;

  const fits =
    app &&
    scopeChoices.includes(app.scope) &&
    (app.redirectUris.includes(redirectUri) || (flexibleRedirects && app.redirectUris.length > 1));
  if (!app || !fits || !(await isRegistered(options, origin, app))) {
    const uris = flexibleRedirects ? [loopback ?? ANY_LOOPBACK, OUT_OF_BAND] : [redirectUri];
    app = await registerApp(options, origin, scopeChoices, uris);
    await record.write(app);
  }
  return { origin, app, redirectUri, state: options.random.token(), verifier: options.random.token() };
}
