import { t } from '../../../shared/messages/index.ts';
import type { RichElement, RichNode } from '../../../shared/rich-text.ts';

const MAX_HANDLES = 3;
/** About a line of a banner. */
const MAX_HANDLES_LENGTH = 60;
/** After a word or two, such as "cc", a few handles are part of the sentence. */
const MAX_HANDLES_AFTER_WORDS = 10;
const MAX_PLAIN_HANDLES = 1000;
/** A handle that the server could not resolve stays plain text. */
const PLAIN_HANDLE = /(?<![^\s,])(@\w[\w.-]*(?:@[\p{L}\p{N}.:-]+)?)(?![^\s,])/u;

/** A reply in a long thread starts with everyone's handle. All but the first are folded, so that its words show. */
export function foldLeadingHandles(nodes: RichNode[]): RichNode[] {
  const [first] = nodes;
  if (isParagraph(first)) {
    const paragraphs = openingParagraphs(nodes);
    const joined = paragraphs.flatMap(({ children }, index) => (index > 0 ? [' ', ...children] : children));
    const children = foldLeadingHandles(joined);
    return children === joined ? nodes : [{ ...first, children }, ...nodes.slice(paragraphs.length)];
  }
  const all = nodes.flatMap(splitAtHandles);
  const crowdAt = findCrowd(all);
  if (crowdAt === undefined) return nodes;
  const parts = all.slice(crowdAt);
  const { leading, handles } = runAtStart(parts);

  const from = leading.findIndex(handleText) + 1;
  const to = leading.findLastIndex(handleText) + 1;
  const summary = [t('postText.moreHandles', { count: handles.length - 1 })];
  const [firstShown = '', ...rest] = parts.slice(leading.length);
  return [
    ...all.slice(0, crowdAt),
    ...parts.slice(from - 1, from),
    ' ',
    { kind: 'fold', role: 'handles', summary, children: parts.slice(from, to) },
    ' ',
    typeof firstShown === 'string' ? firstShown.trimStart() : firstShown,
    ...rest,
  ];
}

/** Where the handles begin that would push the words out of sight, if that is within the first line. */
function findCrowd(parts: RichNode[]): number | undefined {
  const { handles } = runAtStart(parts);
  const isShort = handles.length <= MAX_HANDLES && handles.join(' ').length <= MAX_HANDLES_LENGTH;
  if (handles.length >= 2 && !isShort) return 0;
  let length = 0;
  for (const [index, part] of parts.entries()) {
    if (handleText(part) && runAtStart(parts.slice(index)).handles.length > MAX_HANDLES_AFTER_WORDS)
      return index;
    length += (handleText(part) ?? (typeof part === 'string' ? part : ' ')).length;
    if (length > MAX_HANDLES_LENGTH) break;
  }
  return undefined;
}

/** The handles before the first word, with and without what separates them. */
function runAtStart(parts: RichNode[]): { leading: RichNode[]; handles: string[] } {
  const wordsAt = parts.findIndex((part) => handleText(part) === undefined && !isSeparator(part));
  const leading = wordsAt < 0 ? parts : parts.slice(0, wordsAt);
  return { leading, handles: leading.flatMap((part) => handleText(part) ?? []) };
}

/** The first paragraph, and those into which its handles run on. */
function openingParagraphs(nodes: RichNode[]): RichElement[] {
  const paragraphs: RichElement[] = [];
  for (const node of nodes) {
    if (!isParagraph(node)) break;
    const parts = node.children.flatMap(splitAtHandles).filter((part) => !isSeparator(part));
    if (paragraphs.length > 0 && !handleText(parts[0] ?? '')) break;
    paragraphs.push(node);
    if (!parts.every(handleText)) break;
  }
  return paragraphs;
}

const isParagraph = (node: RichNode | undefined): node is RichElement & { tag: 'p' } =>
  typeof node === 'object' && node.kind === 'element' && node.tag === 'p';

/**
 * The words that follow a post's opening handles. Outside a reply a handle may be the subject of the sentence, so
 * with `addressee` they go only if that account is among them.
 */
export function dropLeadingHandles(nodes: RichNode[], addressee?: string): RichNode[] {
  const [first, ...others] = nodes;
  const parts = (isParagraph(first) ? first.children : nodes).flatMap(splitAtHandles);
  const wordsAt = parts.findIndex((part) => handlesIn(part).length === 0 && !isSeparator(part));
  const handles = (wordsAt < 0 ? parts : parts.slice(0, wordsAt)).flatMap(handlesIn);
  if (!handles.some((handle) => !addressee || userNameOf(handle) === userNameOf(addressee))) return nodes;

  const [opening, ...rest] = wordsAt < 0 ? [] : parts.slice(wordsAt);
  if (opening === undefined) return isParagraph(first) ? others : [];
  // As in "@ada's idea".
  if (typeof opening === 'string' && /^['’]/.test(opening) && handleText(parts[wordsAt - 1] ?? ''))
    return nodes;
  const words = [typeof opening === 'string' ? opening.replace(/^(?:[,:]\s|\s)\s*/, '') : opening, ...rest];
  return isParagraph(first) ? [{ ...first, children: words }, ...others] : words;
}

const userNameOf = (handle: string) => handle.replace(/^@/, '').split('@')[0]?.toLowerCase();

function handlesIn(node: RichNode): string[] {
  const isFolded = typeof node === 'object' && node.kind === 'fold' && node.role === 'handles';
  return (isFolded ? node.children : [node]).flatMap((part) => handleText(part) ?? []);
}

function splitAtHandles(node: RichNode): RichNode[] {
  if (typeof node !== 'string') return [node];
  const parts = node.split(PLAIN_HANDLE, MAX_PLAIN_HANDLES * 2);
  return [...parts, node.slice(parts.join('').length)].filter(Boolean);
}

function handleText(node: RichNode): string | undefined {
  if (typeof node === 'string') return PLAIN_HANDLE.exec(node)?.[0] === node ? node : undefined;
  if (node.kind !== 'link') return undefined;
  const text = node.children.filter((child) => typeof child === 'string').join('');
  return /^@\S+$/.test(text) || (node.role === 'mention' && /^\S+$/.test(text)) ? text : undefined;
}

const isSeparator = (node: RichNode): boolean =>
  typeof node === 'string' ? /^[\s,]*$/.test(node) : node.kind === 'break';
