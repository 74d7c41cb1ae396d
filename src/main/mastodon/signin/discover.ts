import * as v from 'valibot';
import { allowsPlainHttp, type Reply } from '../http.ts';
import { parseUrl } from '../parse/json.ts';
import { type Address, isSafeAddress } from './address.ts';
import { ask, bodyOf, type Line, reasonOf, requireService } from './ask.ts';
import { SignInError } from './sign-in-error.ts';

export interface Site {
  /** Where the API and OAuth are. */
  origin: string;
  /** Absent where the server describes itself only to its users. */
  instance: Instance | undefined;
}

export const INSTANCE_PATHS = ['/api/v2/instance', '/api/v1/instance'];

const text = v.fallback(v.string(), '');

export const instanceSchema = v.pipe(
  v.object({ version: v.string(), domain: text, uri: text, account_domain: text, source_url: text }),
  v.check(({ domain, uri }) => domain !== '' || uri !== ''),
);
export type Instance = v.InferOutput<typeof instanceSchema>;

const linksSchema = v.object({ links: v.array(v.object({ rel: text, href: text })) });

/** Finds the server behind an address, which may be only the domain of its handles. */
export async function discover(line: Line, address: Address): Promise<Site> {
  const replies: Reply[] = [];
  const here = await siteAt(line, address.origin, replies);
  if (here) return here;
  const tried = new Set([address.origin]);
  for await (const url of pointers(line, address)) {
    if (!url || tried.has(url.origin)) continue;
    tried.add(url.origin);
    const there = await siteAt(line, url.origin, replies);
    if (there) return there;
  }
  replies.forEach(requireService);
  throw new SignInError('not-mastodon', { server: new URL(address.origin).host });
}

async function siteAt(line: Line, origin: string, replies: Reply[]): Promise<Site | undefined> {
  let closed: Site | undefined;
  for (const path of INSTANCE_PATHS) {
    const reply = await ask(line, origin + path);
    replies.push(reply);
    const site = { origin: new URL(reply.url).origin, instance: bodyOf(reply, instanceSchema) };
    if (site.instance) return site;
    // Limited federation: the server is there, and will say more after sign-in.
    if ([401, 403].includes(reply.status) && reasonOf(reply) !== undefined) closed = site;
  }
  return closed;
}

/** URLs on the web domain, from the three documents that a handle domain may serve or redirect. */
async function* pointers(line: Line, { origin, user }: Address): AsyncGenerator<URL | undefined> {
  const { host } = new URL(origin);
  const wellKnown = (name: string) =>
    ask(line, `${origin}/.well-known/${name}`, { headers: { accept: '*/*' } });
  const link = (reply: Reply, rel: RegExp) =>
    onwardUrl(reply.url, bodyOf(reply, linksSchema)?.links.find((each) => rel.test(each.rel))?.href);

  const finger = await wellKnown(`webfinger?resource=${encodeURIComponent(`acct:${user ?? host}@${host}`)}`);
  yield link(finger, /^self$/);
  // Even for a name that does not exist, the redirect shows where the server is.
  yield new URL(finger.url);
  const meta = await wellKnown('host-meta');
  yield onwardUrl(meta.url, /\btemplate=["']([^"']+)/.exec(meta.text)?.[1]);
  yield link(await wellKnown('nodeinfo'), /nodeinfo/);
}

/** Where a server points us, unless that gives up encryption or leads from the internet to this machine. */
function onwardUrl(from: string, target: string | undefined): URL | undefined {
  const url = parseUrl(target, from);
  const isSameWorld = url && allowsPlainHttp(url.hostname) === allowsPlainHttp(new URL(from).hostname);
  return isSameWorld && isSafeAddress(url) ? url : undefined;
}
