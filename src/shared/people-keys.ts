/** The keys of the `people` setting: a handle, a bare name on the user's own server, or a domain. */

const PROFILE_ADDRESS = /^https?:\/\/([^/]+)\/(?:@|users\/)([^/@]+)(?:@([^/@]+))?\/?$/;
const SERVER_ADDRESS = /^https?:\/\/([^/]+)\/?$/;
const NAME = /^[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
const DOMAIN = /^[\p{L}\p{M}\p{N}_-]+(\.[\p{L}\p{M}\p{N}_-]+)*(:\d+)?$/u;

/** Servers write an internationalised domain in either of its forms. */
function asciiDomain(domain: string): string {
  const address = `https://${domain}`;
  return /[^ -~]/.test(domain) && URL.canParse(address) ? new URL(address).host : domain;
}

const plainDomain = (domain: string): string => asciiDomain(domain.toLowerCase());

/** The one spelling of what was typed, such as `@Bo@Far.Example` or a profile's address. Absent if it is neither handle nor domain. */
export function readPeopleKey(typed: string): string | undefined {
  const [first = '', domain, ...more] = typed
    .trim()
    .toLowerCase()
    .replace(PROFILE_ADDRESS, (_, host, name, ownHost) => `${name}@${ownHost ?? host}`)
    .replace(SERVER_ADDRESS, '$1')
    .replace(/^(acct:|\*?@)/, '')
    .split('@');
  if (domain === undefined) {
    if (!isDomainKey(first)) return NAME.test(first) ? first : undefined;
    return DOMAIN.test(first) ? asciiDomain(first) : undefined;
  }
  const isHandle = more.length === 0 && NAME.test(first) && DOMAIN.test(domain);
  return isHandle ? `${first}@${asciiDomain(domain)}` : undefined;
}

export const isDomainKey = (key: string): boolean => !key.includes('@') && /[.:]/.test(key);

/** The domain in an account's handle, and that of its server where it differs. */
export const ownDomainsOf = (handle: string, origin: string): string[] => [
  ...new Set([plainDomain(handle.slice(handle.indexOf('@') + 1)), new URL(origin).host]),
];

/** Every key that means this person, and every key that means their server. The fullest spelling is first. */
export function keysOf(acct: string, ownDomains: string[]): { handles: string[]; domains: string[] } {
  const [name = '', written] = acct.toLowerCase().split('@');
  const domain = written && asciiDomain(written);
  if (domain && !ownDomains.includes(domain)) return { handles: [`${name}@${domain}`], domains: [domain] };
  const handles = [...ownDomains.map((own) => `${name}@${own}`), ...(isDomainKey(name) ? [] : [name])];
  return { handles, domains: ownDomains };
}

/** The value of the first of these keys that is set. */
export function ruleAmong<Rule>(people: Record<string, Rule>, keys: string[]): Rule | undefined {
  const key = keys.find((one) => Object.hasOwn(people, one));
  return key === undefined ? undefined : people[key];
}
