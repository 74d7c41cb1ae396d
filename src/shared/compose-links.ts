/** Finds what Mastodon takes for a link, in one pass: the counter runs at every key press. */
import topLevelDomains from 'tlds' with { type: 'json' };

export interface Span {
  start: number;
  end: number;
}

const MAX_LINK_LENGTH = 4096;
const MAX_HOST_LENGTH = 253;
const MAX_LABEL_LENGTH = 63;

const SCHEME = /(?<![a-z\d@＠$#＃])(?:https?|dat|dweb|ipfs|ipns|ssb|gopher|gemini):\/\//gi;
const HOST_CHARACTERS = /^[^\s\p{Cc}\p{Bidi_Control}!-,/:-@[-^`{-~]*/u;
const LABEL = /^[^_-](?:.*[^_-])?$/u;
const PORT = /^:\d+/;
const PATH_CHARACTER = String.raw`[^\s<>()?]`;
const BRACKETED = String.raw`\((?!\))${PATH_CHARACTER}*(?:\(${PATH_CHARACTER}+\)${PATH_CHARACTER}*)?\)`;
/** Punctuation at the end belongs to the sentence. */
const PATH_END = String.raw`[^\s<>()?!*"'「」;:=,.$%[\]~&|@]`;
const PATH = new RegExp(`^/(?:(?:${PATH_CHARACTER}|${BRACKETED})*(?:${PATH_END}|${BRACKETED}))?`, 'u');
const QUERY = /^\?[\w!?*'();:&=+$/%#[\].,~|@^\u00a0-\u{10fffd}-]*[\w&=#/\u00a0-\u{10fffd}-]/u;

let knownEndings: Set<string> | undefined;

export function linkSpans(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 0: scheme, index: start } of text.matchAll(SCHEME)) {
    if (start < (spans.at(-1)?.end ?? 0)) continue;
    const rest = text.slice(start + scheme.length, start + MAX_LINK_LENGTH + 1);
    let length = hostLength(rest);
    if (length === 0) continue;
    for (const part of [PORT, PATH, QUERY]) length += part.exec(rest.slice(length))?.[0].length ?? 0;
    if (scheme.length + length <= MAX_LINK_LENGTH) spans.push({ start, end: start + scheme.length + length });
  }
  return spans;
}

/** The longest host at the start of the text that has a real top-level domain, or 0. */
function hostLength(text: string): number {
  const labels = (HOST_CHARACTERS.exec(text.slice(0, MAX_HOST_LENGTH))?.[0] ?? '').split('.');
  let longest = 0;
  let position = 0;
  for (const label of labels) {
    if (label.length > MAX_LABEL_LENGTH || !LABEL.test(label)) break;
    position += label.length + 1;
    // Only subdomains may hold an underscore.
    const ending = label.includes('_') ? 0 : endingLength(text.slice(position - 1));
    if (ending > 0) longest = position - 1 + ending;
  }
  return longest;
}

/** The length of a leading `.org` or the like. Text in another script may follow it without a space. */
function endingLength(text: string): number {
  const name = /^\.(xn--[a-z\d]+|[a-z]+(?![a-z\d@+-])|(?:(?![a-z])[\p{L}\p{M}])+)/iu
    .exec(text)?.[1]
    ?.toLowerCase();
  knownEndings ??= new Set([...topLevelDomains, 'onion']);
  return name && (name.startsWith('xn--') || knownEndings.has(name)) ? name.length + 1 : 0;
}
