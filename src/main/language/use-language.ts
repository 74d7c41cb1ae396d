import { setLanguage } from '../../shared/messages/index.ts';
import { loadLanguage } from './load-language.ts';
import { environmentLanguages } from './system-languages.ts';

let settingInUse: string | undefined;

/** Takes the value of the setting `language`. */
export function useLanguage(setting: string): void {
  if (setting === settingInUse) return;
  settingInUse = setting;
  setLanguage(loadLanguage(setting === 'system' ? environmentLanguages() : [setting]));
}
