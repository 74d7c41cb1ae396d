/** Between key presses and Electron's accelerators, such as `Ctrl+Alt+M`. */
import type { Snapshot } from '../../shared/view.ts';

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

const FUNCTION_KEY = /^F\d+$/;
const NAMED_KEYS = /^(?:Key|Digit|Arrow)(.+)$|^(F\d+|Space|Home|End|PageUp|PageDown|Insert)$/;
const MAC_SYMBOLS: Record<string, string> = { Ctrl: '⌃', Alt: '⌥', Shift: '⇧', Command: '⌘' };

/** The letter on the key where there is one, since layouts differ. Option on a Mac hides it, and its place stands in. */
function keyName({ key, code }: KeyPress): string | undefined {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  const [, short, whole] = NAMED_KEYS.exec(code) ?? [];
  return short ?? whole;
}

/** Nothing for a press that would get in the way of typing, or that is only a modifier so far. */
export function toAccelerator(press: KeyPress, platform: Snapshot['platform']): string | undefined {
  const key = keyName(press);
  if (!key || !(press.ctrlKey || press.altKey || press.metaKey || FUNCTION_KEY.test(key))) return undefined;
  return [
    press.ctrlKey && 'Ctrl',
    press.altKey && 'Alt',
    press.shiftKey && 'Shift',
    press.metaKey && (platform === 'mac' ? 'Command' : 'Super'),
    key,
  ]
    .filter(Boolean)
    .join('+');
}

export const keysOf = (accelerator: string, platform: Snapshot['platform']): string[] =>
  accelerator.split('+').map((key) => (platform === 'mac' ? MAC_SYMBOLS[key] : undefined) ?? key);
