import { allowsPlainHttp, type Reply } from '../http.ts';
import { type Instance, parseInstance } from '../parse/instance.ts';
import { fields, list, parseUrl, text } from '../parse/json.ts';
import { type Address, isSafeAddress } from './address.ts';
import { ask, type RequestContext, reasonOf, requireService } from './ask.ts';
import { SignInError } from './sign-in-error.ts';

export interface Site {
  /** Where the API and OAuth are. */
  origin: string;
  /** Absent where the server describes itself only to its users. */
  instance: Instance | undefined;
}

export const INSTANCE_PATHS = ['/api/v2/instance', '/api/v1/instance'];

/** Any JSON API may have a `version`, so both parts are asked for. */
export function instanceOf({ status, json }: Reply): Instance | undefined {
  const instance = status === 200 ? parseInstance(json) : undefined;
  return instance?.version && instance.domain ? instance : undefined;
}

/** Finds the server behind an address, which may be only the domain of its handles. */
export async function discover(context: RequestContext, address: Address): Promise<Site> {
  const replies: Reply[] = [];
  const here = await siteAt(context, address.origin, replies);
  // A refusal may also come from something else that runs on a handle domain, so pointers go before it.
  if (here?.instance) return here;
  const tried = new Set([address.origin]);
  for await (const url of pointers(context, address)) {
    if (!url || tried.has(url.origin)) continue;
    tried.add(url.origin);
    const there = await siteAt(context, url.origin, replies);
    if (there) return there;
  }
  if (here) return here;
  replies.forEach(requireService);
  throw new SignInError('not-mastodon', { server: new URL(address.origin).host });
}

async function siteAt(context: RequestContext, origin: string, replies: Reply[]): Promise<Site | undefined> {
  let closed: Site | undefined;
  for (const path of INSTANCE_PATHS) {
    const reply = await ask(context, origin + path);
    replies.push(reply);
    const site = { origin: new URL(reply.url).origin, instance: instanceOf(reply) };
    if (site.instance) return site;
    // Limited federation: the server is there, and will say more after sign-in.
    if ([401, 403].includes(reply.status) && reasonOf(reply) !== undefined) closed = site;
  }
  return closed;
}

/** URLs on the web domain, from the three documents that a handle domain may serve or redirect. */
async function* pointers(
  context: RequestContext,
  { origin, user }: Address,
): AsyncGenerator<URL | undefined> {
  const { host } = new URL(origin);
  const wellKnown = (name: string) =>
    ask(context, `${origin}/.well-known/${name}`, { headers: { accept: '*/*' } });
  const link = (reply: Reply, rel: RegExp) =>
    onwardUrl(
      reply.url,
      list(fields(reply.json).links, fields).find((each) => rel.test(text(each.rel)))?.href,
    );

  const finger = await wellKnown(`webfinger?resource=${encodeURIComponent(`acct:${user ?? host}@${host}`)}`);
  yield link(finger, /^self$/);
  // Even for a name that does not exist, the redirect shows where the server is.
  yield new URL(finger.url);
  const meta = await wellKnown('host-meta');
  yield onwardUrl(meta.url, /\btemplate=["']([^"']+)/.exec(meta.text)?.[1]);
  yield link(await wellKnown('nodeinfo'), /nodeinfo/);
}

/** Where a server points us, unless that gives up encryption or leads from the internet to this machine. */
function onwardUrl(from: string, target: unknown): URL | undefined {
  const url = parseUrl(target, from);
  const isSameWorld = url && allowsPlainHttp(url.hostname) === allowsPlainHttp(new URL(from).hostname);
  return isSameWorld && isSafeAddress(url) ? url : undefined;
}
