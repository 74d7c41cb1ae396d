/** From an Electron accelerator, `Ctrl+Alt+M`, to a trigger of the XDG shortcuts standard, `CTRL+ALT+m`. */

const MODIFIERS: [RegExp, string][] = [
  [/^(ctrl|control|cmdorctrl|commandorcontrol)$/, 'CTRL'],
  [/^(alt|option)$/, 'ALT'],
  [/^shift$/, 'SHIFT'],
  [/^(super|meta|cmd|command)$/, 'LOGO'],
];

/** By Electron's name in lower case, XKB's. */
const KEYS = new Map(
  Object.entries({
    space: 'space',
    tab: 'Tab',
    enter: 'Return',
    return: 'Return',
    backspace: 'BackSpace',
    delete: 'Delete',
    insert: 'Insert',
    esc: 'Escape',
    escape: 'Escape',
    up: 'Up',
    down: 'Down',
    left: 'Left',
    right: 'Right',
    home: 'Home',
    end: 'End',
    pageup: 'Page_Up',
    pagedown: 'Page_Down',
    printscreen: 'Print',
    plus: 'plus',
    '-': 'minus',
    '=': 'equal',
    ',': 'comma',
    '.': 'period',
    '/': 'slash',
    '\\': 'backslash',
    ';': 'semicolon',
    "'": 'apostrophe',
    '`': 'grave',
    '[': 'bracketleft',
    ']': 'bracketright',
  }),
);

function keyName(key: string): string | undefined {
  if (/^[a-z\d]$/.test(key)) return key;
  if (/^f([1-9]|1\d|2[0-4])$/.test(key)) return key.toUpperCase();
  return /^num\d$/.test(key) ? `KP_${key.slice(3)}` : KEYS.get(key);
}

/** `undefined` when a part has no counterpart. */
export function portalTrigger(accelerator: string): string | undefined {
  const parts = accelerator.split('+').map((part) => part.trim().toLowerCase());
  const key = keyName(parts.pop() ?? '');
  const modifiers = parts.map((part) => MODIFIERS.find(([pattern]) => pattern.test(part))?.[1]);
  return key && modifiers.every(Boolean) ? [...modifiers, key].join('+') : undefined;
}
