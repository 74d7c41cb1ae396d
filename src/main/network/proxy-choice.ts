import { BlockList, isIP } from 'node:net';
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
  'socks:': { kind: 'socks5', port: 1080 },
  'socks4:': { kind: 'socks4', port: 1080 },
  'socks4a:': { kind: 'socks4', port: 1080 },
  'socks5:': { kind: 'socks5', port: 1080 },
  'socks5h:': { kind: 'socks5', port: 1080 },
};
const PAC_SCHEMES: Record<string, string> = { PROXY: 'http', SOCKS: 'socks4' };
const MAX_PROXIES = 3;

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
  if (setting !== 'system') return [requireProxy(setting, 'the proxy setting')];

  const variable = (name: string) => (sources.env[name] || sources.env[name.toUpperCase()])?.trim();
  const names = ['https_proxy', 'all_proxy', 'http_proxy'];
  for (const name of isSecure(url) ? names : names.toReversed()) {
    const address = variable(name);
    if (!address) continue;
    const exempt = (variable('no_proxy') ?? '')
      .split(/[\s,]+/)
      .some((rule) => matches(rule, endpointOf(url)));
    return exempt ? [] : [requireProxy(address, name.toUpperCase())];
  }

  // Chromium has rules for http(s) only, and a PAC script has no business with the path.
  const answer = await sources
    .resolveSystemProxy?.(`${isSecure(url) ? 'https' : 'http'}://${url.host}/`)
    .catch(() => fail('the system did not say which proxy to use'));
  return parsePacAnswer(answer ?? '');
}

function parsePacAnswer(answer: string): ProxyServer[] {
  const entries = answer.split(';').map((entry) => entry.trim().split(/\s+/));
  if (/^(DIRECT)?$/i.test(entries[0]?.[0] ?? '')) return [];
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

function parseProxy(address: string): ProxyServer | undefined {
  try {
    const url = new URL(address.includes('://') ? address : `http://${address}`);
    const scheme = SCHEMES[url.protocol];
    if (!scheme || !url.hostname) return undefined;
    const credentials = {
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
    };
    return {
      kind: scheme.kind,
      ...endpointOf(url, scheme.port),
      credentials: url.username || url.password ? credentials : undefined,
    };
  } catch {
    return undefined;
  }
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
