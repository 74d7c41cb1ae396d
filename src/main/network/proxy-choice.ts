import { BlockList, isIP } from 'node:net';
import { proxyHint, readProxyAddress } from '../../shared/proxy-address.ts';
import { UNUSABLE_PROXY } from '../../shared/settings.ts';
import { SECOND_MS } from '../../shared/time.ts';
import { within } from '../runtime/deadline.ts';
import { isLoopbackHost } from '../runtime/loopback.ts';
import { NetworkError } from '../runtime/ports.ts';
import { type Endpoint, endpointOf, isSecure } from './sockets.ts';

export type Environment = Record<string, string | undefined>;

export interface ProxySources {
  env: Environment;
  /** Chromium's answer for an http(s) URL, such as `PROXY proxy.example:3128; DIRECT`. */
  resolveSystemProxy?: (url: string) => Promise<string>;
}

export interface ProxyServer extends Endpoint {
  kind: 'http' | 'https' | 'socks4' | 'socks5';
  credentials: { user: string; password: string } | undefined;
}

const SCHEMES: Record<string, { kind: ProxyServer['kind']; port: number }> = {
  'http:': { kind: 'http', port: 80 },
  'https:': { kind: 'https', port: 443 },
  'socks4:': { kind: 'socks4', port: 1080 },
  'socks4a:': { kind: 'socks4', port: 1080 },
  'socks5:': { kind: 'socks5', port: 1080 },
  'socks5h:': { kind: 'socks5', port: 1080 },
};
const PAC_SCHEMES: Record<string, string> = { PROXY: 'http', SOCKS: 'socks4' };
const MAX_PROXIES = 3;
const VARIABLES = ['https_proxy', 'all_proxy', 'http_proxy'];
/** Leaves time to fetch a PAC script. */
const LOOKUP_TIMEOUT_MS = 15 * SECOND_MS;

/** The proxies to try in turn; none means direct. One that is set but unusable fails, and never reads as none. */
export async function chooseProxies(
  url: URL,
  setting: string,
  sources: ProxySources,
): Promise<ProxyServer[]> {
  const proxies = await namedProxies(url, setting, sources);
  // Through another machine, the token would travel in the clear to that machine's loopback.
  return !isSecure(url) && isLoopback(endpointOf(url)) ? proxies.filter(isLoopback) : proxies;
}

const isLoopback = ({ host }: Endpoint): boolean => isLoopbackHost(host);

async function namedProxies(url: URL, setting: string, sources: ProxySources): Promise<ProxyServer[]> {
  if (setting === 'none') return [];
  if (setting === UNUSABLE_PROXY) fail('the settings may name a proxy that cannot be used');
  if (setting !== 'system') return [requireProxy(setting, 'the proxy setting')];

  const { env, resolveSystemProxy } = sources;
  const unusable = unusableVariable(env);
  if (unusable) fail(`${unusable.variable} is not a proxy address`);
  const [named] = (isSecure(url) ? VARIABLES : VARIABLES.toReversed()).flatMap(
    (name) => variable(env, name) ?? [],
  );
  if (named) {
    const exempt = (variable(env, 'no_proxy')?.value ?? '')
      .split(/[\s,]+/)
      .some((rule) => matches(rule, endpointOf(url)));
    return exempt ? [] : [requireProxy(named.value, named.name)];
  }

  // Chromium has rules for http(s) only, and a PAC script has no business with the path.
  const origin = `${isSecure(url) ? 'https' : 'http'}://${url.host}/`;
  return resolveSystemProxy ? askSystem(resolveSystemProxy, origin) : [];
}

/** The lower-case name comes first, and a blank variable does not hide another. */
function variable(env: Environment, lowerCaseName: string): { name: string; value: string } | undefined {
  const otherCases = Object.keys(env).filter((name) => name.toLowerCase() === lowerCaseName);
  return [lowerCaseName, ...otherCases.toSorted()]
    .map((name) => ({ name, value: env[name]?.trim() ?? '' }))
    .find(({ value }) => value !== '');
}

/** The variable that would be used for HTTPS, if it holds no proxy address. */
export function unusableVariable(env: Environment): { variable: string; hint: string } | undefined {
  const [named] = VARIABLES.flatMap((name) => variable(env, name) ?? []);
  return named && !parseProxy(named.value)
    ? { variable: named.name, hint: proxyHint(named.value) }
    : undefined;
}

/** Only the word `DIRECT` means direct: no answer, or an empty one, fails. */
export async function askSystem(
  resolve: (url: string) => Promise<string>,
  url: string,
): Promise<ProxyServer[]> {
  const answer = await within(
    LOOKUP_TIMEOUT_MS,
    resolve(url).catch(() => ''),
    '',
  );
  if (!answer.trim()) fail('the system did not say which proxy to use');
  const entries = answer.split(';').map((entry) => entry.trim().split(/\s+/));
  if (/^DIRECT$/i.test(entries[0]?.[0] ?? '')) return [];
  const proxies = entries.flatMap(([word = '', address]) => {
    return (address && parseProxy(`${PAC_SCHEMES[word.toUpperCase()] ?? word}://${address}`)) || [];
  });
  return proxies.length > 0 ? proxies.slice(0, MAX_PROXIES) : fail('the system proxy is of an unknown kind');
}

const requireProxy = (address: string, source: string): ProxyServer =>
  parseProxy(address) ?? fail(`${source} is not a proxy address`);

function fail(cause: string): never {
  throw new NetworkError('proxy', { cause });
}

/** As other programs read the variables: no scheme means HTTP, and `socks://` means SOCKS5. */
function parseProxy(typed: string): ProxyServer | undefined {
  const address = readProxyAddress(
    typed.includes('://') ? typed.replace(/^socks:/i, 'socks5:') : `http://${typed}`,
  );
  const url = address ? new URL(address) : undefined;
  const scheme = url && SCHEMES[url.protocol];
  if (!url || !scheme) return undefined;
  const credentials = { user: decodeURIComponent(url.username), password: decodeURIComponent(url.password) };
  return {
    kind: scheme.kind,
    ...endpointOf(url, scheme.port),
    credentials: url.username || url.password ? credentials : undefined,
  };
}

/** One entry of NO_PROXY: `*`, a domain with its subdomains, an address or a CIDR range; perhaps with a port. */
function matches(rule: string, { host, port }: Endpoint): boolean {
  if (rule === '*') return true;
  const [, network = '', bits] = /^(.+)\/(\d{1,3})$/.exec(rule) ?? [];
  if (bits) return isInRange(host, network, Number(bits));
  const [, name = rule, rulePort] = /^\[(.+)\](?::(\d+))?$/.exec(rule) ?? /^([^:]+):(\d+)$/.exec(rule) ?? [];
  if (rulePort && Number(rulePort) !== port) return false;
  const domain = name.toLowerCase().replace(/^\*?\./, '');
  return domain !== '' && (host === domain || (!isIP(host) && host.endsWith(`.${domain}`)));
}

function isInRange(host: string, network: string, bits: number): boolean {
  const version = isIP(network);
  if (!version || version !== isIP(host) || bits > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const range = new BlockList();
  range.addSubnet(network, bits, family);
  return range.check(host, family);
}
