/** What the privacy settings become where the file has a fault: never the more exposed value. */
import type { MessageValues } from '../../../shared/messages/index.ts';
import type { AccountRules } from '../../../shared/settings.ts';
import { fold, nearest } from '../../../shared/spelling.ts';
import type { BlockingTrouble } from '../problems.ts';
import { pathText } from '../salvage.ts';
import { type JsonNode, valueOf } from './json-tree.ts';
import type { Entry, Findings, Path } from './shape.ts';
import { readBoolean, readProxy } from './typed-values.ts';

export interface ProxyFault {
  trouble: BlockingTrouble;
  values: MessageValues;
}

export const STRICTEST = {
  privacy: 'nothing',
  bannersFrom: 'following',
  showPrivateMentionText: false,
  showPictures: false,
} as const satisfies Partial<AccountRules>;
export type PrivacyKey = keyof typeof STRICTEST;
export const PRIVACY_KEYS = ['privacy', 'bannersFrom', 'showPrivateMentionText', 'showPictures'] as const;

const PROXY_WORD = /prox|socks|^(use)?tor$/;
const PROXY_VALUE = /^"\s*socks?\w*:|:(9050|9150)\/?"$/i;

interface Stray {
  path: Path;
  node: JsonNode;
}

/** Each unknown key, and each key within its value. */
export function strayKeys({ unknown }: Findings): Stray[] {
  const within = ({ path, node }: Stray): Stray[] => [
    { path, node },
    ...node.children.flatMap((child) => within({ path: [...path, child.key], node: child.node })),
  ];
  return unknown.flatMap(within);
}

export function proxyFaultOf(root: Entry, findings: Findings, isNewer: boolean): ProxyFault | undefined {
  const wrong = findings.wrong.find(({ path }) => pathText(path) === 'proxy');
  if (wrong) return { trouble: 'proxyValue', values: { hint: wrong.hint } };
  const typed = new Set(root.fields.get('proxy')?.map(({ value }) => value));
  if (typed.size > 1) return { trouble: 'proxyRepeated', values: {} };
  const [proxy] = typed;
  if (String(proxy).includes('://')) return undefined;

  const amongAccounts = (root.fields.get('accounts') ?? []).flatMap(({ node }) =>
    node.children
      .filter(({ key }) => !key.includes('@'))
      .map((child) => ({ path: ['accounts', child.key], node: child.node })),
  );
  const stray = [...strayKeys(findings), ...amongAccounts].find(mayNameProxy);
  if (stray) return { trouble: 'proxyKey', values: { key: `“${pathText(stray.path)}”` } };
  return isNewer && proxy === undefined ? { trouble: 'proxyUnknown', values: { cause: 'newer' } } : undefined;
}

function mayNameProxy({ path, node }: Stray): boolean {
  const key = fold(String(path.at(-1)));
  if (key === 'noproxy' || ['system', 'none'].includes(readProxy(valueOf(node)) ?? '')) return false;
  return PROXY_WORD.test(key) || nearest(key, ['proxy']) !== undefined || PROXY_VALUE.test(node.source);
}

/** The privacy keys that a misspelt or misplaced key may have been meant as. */
export function privacyKeysMeantBy({ path, node }: Stray): PrivacyKey[] {
  const key = fold(String(path.at(-1)));
  const word = node.kind === 'scalar' ? fold(node.source) : '';
  const isPrivacy =
    key.includes('privacy') || nearest(key, ['privacy']) || ['names', 'nothing'].includes(word);
  const isAudience = nearest(key, ['bannersFrom']) || ['following', 'followers'].includes(word);
  const isPictures = (/picture|image/.test(key) || nearest(key, ['showPictures'])) && !readBoolean(word);
  if (word === 'everything' || word === 'everyone') return [];
  return [
    ...(isPrivacy ? (['privacy'] as const) : []),
    ...(isAudience ? (['bannersFrom'] as const) : []),
    ...(isPictures ? (['showPictures'] as const) : []),
  ];
}

/** Whether a key was typed, but wrongly or with several values. */
export const isInDoubt = (entries: Entry[] = []): boolean =>
  entries.some(({ value }) => value === undefined || value !== entries[0]?.value);
