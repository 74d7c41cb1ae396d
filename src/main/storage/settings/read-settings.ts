/** From the text of the settings file to what it means, and what is wrong with it. */
import * as v from 'valibot';
import { type MessageValues, t } from '../../../shared/messages/index.ts';
import {
  DEFAULT_RULES,
  rulesFor,
  type Settings,
  settingsSchema,
  UNUSABLE_PROXY,
} from '../../../shared/settings.ts';
import { naming } from '../problems.ts';
import { pathText } from '../salvage.ts';
import { accountsNear, type KnownAccounts } from './account-keys.ts';
import {
  isInDoubt,
  PRIVACY_KEYS,
  type PrivacyKey,
  privacyKeysMeantBy,
  type ProxyFault,
  proxyFaultOf,
  strayKeys,
  STRICTEST,
} from './fail-closed.ts';
import { parseTree } from './json-tree.ts';
import { settingsShape } from './settings-shape.ts';
import { type Entry, fieldsOf, type Findings, readEntry } from './shape.ts';

type Trouble = 'wrongValues' | 'unknownKeys' | 'unknownAccounts' | 'repeatedKeys' | 'strictRules';

export interface SettingsReading {
  text: string;
  root: Entry;
  settings: Settings;
  proxyFault: ProxyFault | undefined;
  troubles: [Trouble, MessageValues | undefined][];
}

/** For when the file cannot be read at all. */
export const FALLBACK_SETTINGS: Settings = {
  ...v.parse(settingsSchema, { proxy: UNUSABLE_PROXY }),
  otherAccounts: { ...DEFAULT_RULES, ...STRICTEST },
  isFallback: true,
};

export function readSettings(text: string, known: KnownAccounts, isNewer: boolean): SettingsReading {
  const findings: Findings = { wrong: [], unknown: [], repeated: [] };
  const root = readEntry(parseTree(text), settingsShape(known), [], findings);
  const settings: Settings = v.parse(settingsSchema, root.value);
  const unmatched = Object.keys(settings.accounts).filter(
    (key) => !known.signedIn.includes(key) && !known.signedOut.includes(key),
  );
  const proxyFault = proxyFaultOf(root, findings, isNewer);
  if (proxyFault) settings.proxy = UNUSABLE_PROXY;
  const tightened = tightenRules(settings, { root, findings, known, unmatched, isNewer });

  // A proxy's fault has a message of its own.
  const wrong = findings.wrong.filter(({ path }) => path[0] !== 'proxy');
  const repeated = findings.repeated.filter((path) => path[0] !== 'proxy');
  const unknown = findings.unknown.map(({ path, nearest }) => withNearest(pathText(path), nearest));
  return {
    text,
    root,
    settings,
    proxyFault,
    troubles: [
      ['wrongValues', naming(wrong.map(({ path, hint }) => `${pathText(path)} (${hint})`))],
      ['unknownKeys', naming(unknown)],
      ['unknownAccounts', naming(unmatched.flatMap((key) => describeUnmatched(key, known)))],
      ['repeatedKeys', naming(repeated.map(pathText))],
      ['strictRules', naming(tightened)],
    ],
  };
}

const withNearest = (key: string, nearest: string | undefined) =>
  nearest ? `${key} (${t('storage.nearest', { nearest })})` : key;

function describeUnmatched(key: string, known: KnownAccounts): string[] {
  const near = accountsNear(key, known);
  // Where not all accounts are known, a well-formed key may be one of the others.
  const canTell = known.isComplete && known.signedIn.length > 0;
  if (near.length === 0 && !canTell && key.includes('@')) return [];
  return [withNearest(key, (near.length > 0 ? near : known.signedIn).join(' | '))];
}

interface Evidence {
  root: Entry;
  findings: Findings;
  known: KnownAccounts;
  unmatched: string[];
  isNewer: boolean;
}

/** Gives each privacy key that a fault leaves in doubt its strictest value, and returns their paths. */
function tightenRules(settings: Settings, { root, findings, known, unmatched, isNewer }: Evidence): string[] {
  const containers = root.fields.get('accounts') ?? [];
  const entriesByHandle = fieldsOf(containers);
  const strays = strayKeys(findings);
  const isUnderAccount = (path: unknown[]) => path[0] === 'accounts' && entriesByHandle.has(String(path[1]));
  const mayHideAnything =
    containers.some(({ value }) => value === undefined) || (isNewer && strays.length > 0);
  const forAll: PrivacyKey[] = [
    ...(mayHideAnything ? PRIVACY_KEYS : []),
    ...strays.filter(({ path }) => !isUnderAccount(path)).flatMap(privacyKeysMeantBy),
    // `"accounts": { "privacy": "names" }`
    ...containers
      .flatMap(({ node }) => node.children)
      .flatMap(({ key, node }) => (key.includes('@') ? [] : privacyKeysMeantBy({ path: [key], node }))),
  ];
  const tightened: string[] = [];

  function tighten(handle: string, suspected: PrivacyKey[]): void {
    const entries = entriesByHandle.get(handle) ?? [];
    const fields = fieldsOf(entries);
    const meant = [
      ...suspected,
      ...(entries.some(({ value }) => value === undefined) ? PRIVACY_KEYS : []),
      ...strays
        .filter(({ path }) => path[0] === 'accounts' && path[1] === handle)
        .flatMap(privacyKeysMeantBy),
    ];
    // A key that the account has, rightly typed, settles the doubt.
    const inDoubt = PRIVACY_KEYS.filter((key) =>
      fields.has(key) ? isInDoubt(fields.get(key)) : meant.includes(key),
    );
    if (inDoubt.length === 0) return;
    settings.accounts[handle] = { ...rulesFor(settings, handle), ...strictest(inDoubt) };
    if (known.signedIn.includes(handle))
      tightened.push(
        ...inDoubt.filter((key) => STRICTEST[key] !== DEFAULT_RULES[key]).map((key) => `${key} (${handle})`),
      );
  }

  for (const handle of entriesByHandle.keys()) if (!known.signedIn.includes(handle)) tighten(handle, forAll);
  for (const handle of known.signedIn) {
    const misspelt = unmatched.filter((key) => accountsNear(key, known).includes(handle));
    const restricted = PRIVACY_KEYS.filter((key) =>
      misspelt.some((other) => rulesFor(settings, other)[key] !== DEFAULT_RULES[key]),
    );
    tighten(handle, [...forAll, ...restricted]);
  }
  if (forAll.length > 0) settings.otherAccounts = { ...DEFAULT_RULES, ...strictest(forAll) };
  return tightened;
}

const strictest = (keys: PrivacyKey[]) => Object.fromEntries(keys.map((key) => [key, STRICTEST[key]]));
