import { stripVTControlCharacters } from 'node:util';

const LINE_BREAKS = /\r\n|[\r\p{Zl}\p{Zp}]/gu;
/** Control characters but the line feed, and those that turn the direction of what follows. */
const CONTROLS = String.raw`\p{Cc}\u202a-\u202e\u2066-\u2069`;
/** An isolate that is closed on its line, as around a name, has no effect on what follows. */
const ISOLATE_OR_CONTROL = new RegExp(`(\u2068[^${CONTROLS}]*\u2069)|(?!\n)[${CONTROLS}]`, 'gu');

/** Text that cannot steer a terminal. Line breaks stay. */
export const printable = (text: string): string =>
  stripVTControlCharacters(text)
    .replace(LINE_BREAKS, '\n')
    .replaceAll('\t', ' ')
    .replace(ISOLATE_OR_CONTROL, '$1');

export const printableLine = (text: string): string => printable(text).replaceAll('\n', ' ');
