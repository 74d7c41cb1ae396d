import { rulesFor, type Settings } from '../../shared/settings.ts';

/** These are written into the file and are not defaults, so that accounts from before keep their sounds. */
const FIRST_LEVELS = { favourite: 'silent', reblog: 'silent', reaction: 'silent' } as const;

/** The settings with the rules that a new account starts with. One that has rules from an earlier sign-in keeps them. */
export function withFirstRules(settings: Settings, handle: string): Settings {
  if (settings.isFallback || Object.hasOwn(settings.accounts, handle)) return settings;
  const rules = { ...rulesFor(settings, handle), types: FIRST_LEVELS };
  return { ...settings, accounts: { ...settings.accounts, [handle]: rules } };
}
