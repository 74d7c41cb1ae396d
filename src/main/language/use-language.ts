/** Which language this process speaks. One that never calls `startLanguage` stays English. */
import { setLanguage } from '../../shared/messages/index.ts';
import { environmentLanguages } from './environment-languages.ts';
import { loadLanguage } from './load-language.ts';
import { storedLanguageSetting } from './stored-setting.ts';

let systemLanguages: string[] | undefined;
let settingInUse: string | undefined;
let forTerminal = false;

/** Call it before anything is worded. `preferred` is what the setting `system` means. */
export function startLanguage(preferred = environmentLanguages()): void {
  systemLanguages = preferred;
  followLanguageSetting(storedLanguageSetting());
}

export function startTerminalLanguage(): void {
  forTerminal = true;
  startLanguage();
}

export function followLanguageSetting(setting: string): void {
  if (!systemLanguages || setting === settingInUse) return;
  settingInUse = setting;
  setLanguage(loadLanguage(setting === 'system' ? systemLanguages : [setting], { forTerminal }));
}
