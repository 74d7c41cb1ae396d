/** A proxy's address, as the settings file, the Network page and the environment give it. */
import { t } from './messages/index.ts';
import { nearest } from './spelling.ts';

const SCHEMES = ['socks5', 'socks5h', 'http', 'https', 'socks4', 'socks4a'];
const EXAMPLE = 'socks5://127.0.0.1:9050';
/** The ports of Tor, Tor Browser and SOCKS at large. */
const SOCKS_PORT = /:(9050|9150|1080)$/;

/** The address with its scheme in lower case, or `undefined` if it has no scheme or cannot be used. */
export function readProxyAddress(typed: string): string | undefined {
  const address = typed.trim().replace(/^\w+:/, (scheme) => scheme.toLowerCase());
  const scheme = /^(\w+):\/\/\S+$/.exec(address)?.[1] ?? '';
  if (!SCHEMES.includes(scheme)) return undefined;
  try {
    const { hostname, port, pathname, username, password } = new URL(address);
    decodeURIComponent(`${username}:${password}`);
    // A path is a PAC script's address, or a slip such as `http://socks5://host`.
    return hostname && port !== '0' && pathname.length <= 1 ? address : undefined;
  } catch {
    return undefined;
  }
}

/** The nearest valid form, in words. It never repeats a login. */
export function proxyHint(typed: string): string {
  const text = typed.trim().toLowerCase();
  const word = nearest(text, ['system', 'none']);
  if (word) return t('storage.nearest', { nearest: `"${word}"` });

  const endpoint = /(?:^|[@/])((?:[\w.-]+|\[[\da-f:]+\]):\d{1,5})\/?$/.exec(text)?.[1];
  const typedScheme = /^(\w+)(?::?\/|;)/.exec(text)?.[1];
  const usual = SOCKS_PORT.test(endpoint ?? '') ? ['socks5', 'http'] : ['http', 'socks5'];
  const scheme = typedScheme && nearest(typedScheme, SCHEMES);
  if (!endpoint || !readProxyAddress(`http://${endpoint}`)) return t('storage.such', { example: EXAMPLE });
  const login = text.includes('@') ? '…@' : '';
  const forms = (scheme ? [scheme] : usual).map((one) => `${one}://${login}${endpoint}`);
  return t('storage.nearest', { nearest: forms.join(' | ') });
}
