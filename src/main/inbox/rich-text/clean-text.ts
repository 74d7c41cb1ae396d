const LINE_BREAKS = /\r\n|[\r\p{Zl}\p{Zp}]/gu;
const CONTROLS = /[^\P{Cc}\n\t]|\p{Bidi_Control}/gu;

/** Without control characters and those that turn the direction of text. Line breaks stay. */
export function cleanText(text: string): string {
  return text.replace(LINE_BREAKS, '\n').replace(CONTROLS, '').replaceAll('\t', ' ');
}

/** Without spaces at the ends of lines, and with at most one empty line in a row. */
export const tidyLines = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
