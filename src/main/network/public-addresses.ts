/** Tells the internet from this machine and the networks that it is on. */
import dns from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import { networkInterfaces } from 'node:os';

/** 198.18.0.0/15 is not here: proxies that work as a network interface give every site an address in it. */
const NOT_PUBLIC_IPV4 = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.168.0.0/16',
  '224.0.0.0/3',
];
const PROXY_ASSIGNED = rangeList(['198.18.0.0/15']);
/** Global unicast, and IPv4 addresses as they are written in IPv6: mapped, and behind NAT64. */
const ROUTED_IPV6 = rangeList(['2000::/3', '::ffff:0:0/96', '64:ff9b::/96']);
/** Teredo and 6to4 are tunnels to any IPv4 address. */
const NOT_PUBLIC = rangeList([...NOT_PUBLIC_IPV4.flatMap(withNat64), '2001::/32', '2002::/16']);
/** A VPN's interface may claim much of the internet as its subnet. */
const SHORTEST_LOCAL_PREFIX = { ipv4: 16, ipv6: 48 };
const LOCAL_NAME = /^[^.]*$|\.(?:localhost|localdomain|local|internal|intranet|lan|home|corp|private|arpa)$/;

/** `ownRanges` are this machine's addresses with their prefixes. At home, those of IPv6 are global ones. */
export function isPublicAddress(address: string, ownRanges = interfaceRanges()): boolean {
  if (!isIP(address)) return false;
  const family = familyOf(address);
  if (family === 'ipv6' && !ROUTED_IPV6.check(address, family)) return false;
  return !NOT_PUBLIC.check(address, family) && !rangeList(ownRanges.map(localPart)).check(address, family);
}

/** All that can be told without a lookup. Takes a host as a `URL` has normalised it, less the brackets. */
export const mayBePublicHost = (host: string): boolean =>
  isIP(host) ? isPublicAddress(host) : !LOCAL_NAME.test(host.replace(/\.+$/, ''));

/** For `net.connect`, which connects to just these addresses, so a name cannot change between check and use. */
export const lookUpPublic: LookupFunction = (name, options, callback) => {
  dns.lookup(name, { ...options, all: true }, (error, found) => {
    if (error) return callback(error, []);
    const addresses = found.filter(({ address }) => isPublicAddress(address));
    const [first] = addresses;
    if (!first) callback(new Error('the name has no public address'), []);
    else if (options.all) callback(null, addresses);
    else callback(null, first.address, first.family);
  });
};

function interfaceRanges(): string[] {
  try {
    return Object.values(networkInterfaces()).flatMap((all = []) => all.flatMap(({ cidr }) => cidr ?? []));
  } catch {
    // Some sandboxes forbid the question.
    return [];
  }
}

function localPart(range: string): string {
  const [address = '', prefix] = range.split('/');
  const family = familyOf(address);
  const isLocal = Number(prefix) >= SHORTEST_LOCAL_PREFIX[family] && !PROXY_ASSIGNED.check(address, family);
  return isLocal ? range : address;
}

function withNat64(range: string): string[] {
  const [address, prefix] = range.split('/');
  return [range, `64:ff9b::${address}/${96 + Number(prefix)}`];
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}

/** An IPv4 range also holds the mapped forms of its addresses. */
function rangeList(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const [address = '', prefix] of ranges.map((range) => range.split('/'))) {
    if (prefix) list.addSubnet(address, Number(prefix), familyOf(address));
    else list.addAddress(address, familyOf(address));
  }
  return list;
}
