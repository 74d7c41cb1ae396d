const ISOLATE = '\u2068';
const END_ISOLATE = '\u2069';
const RIGHT_TO_LEFT_MARK = '\u200f';

/** A placeholder, with the command, address, sign or ending that it is part of, or a handle that is given as an example. */
const LEFT_TO_RIGHT_PART =
  /(?:tootbell [a-z]+ |https?:\/\/[\w:]*)?[@#]?\{(\w+)\}(?:\.[a-z]+)?|(?<![\w:])@\w+@[\w.]*\w/g;
const STARTS_WITH_LATIN = /^\P{L}*\p{Script=Latin}.*[\p{Script=Arabic}\p{Script=Hebrew}]/su;

/**
 * For a message in a right-to-left language. A handle, path or name inside it keeps its own order and its `@`
 * or `#`, and one at its start does not turn the sentence around.
 */
export function addDirectionMarks(message: string, english: string): string {
  const marked = message.replace(LEFT_TO_RIGHT_PART, (part, name: string | undefined) =>
    // Braces also hold the branches of a choice, which may be one Latin word.
    name === undefined || english.includes(`{${name}}`) ? ISOLATE + part + END_ISOLATE : part,
  );
  return marked !== message || STARTS_WITH_LATIN.test(message) ? RIGHT_TO_LEFT_MARK + marked : message;
}
