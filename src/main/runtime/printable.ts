import { stripVTControlCharacters } from 'node:util';

const LINE_BREAKS = /\r\n|[\r\p{Zl}\p{Zp}]/gu;
/** Control characters but the line feed, and those that turn the direction of what follows. */
const CONTROLS = /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text that cannot steer a terminal. Line breaks stay. */
export const printable = (text: string): string =>
  stripVTControlCharacters(text).replace(LINE_BREAKS, '\n').replaceAll('\t', ' ').replace(CONTROLS, '');

export const printableLine = (text: string): string => printable(text).replaceAll('\n', ' ');
