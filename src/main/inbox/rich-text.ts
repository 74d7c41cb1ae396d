/** Server HTML and names, as an allow-listed tree or as plain text. */
import { Parser } from 'htmlparser2';
import { RICH_TAGS, type RichNode } from '../../shared/rich-text.ts';
import { oneOf, webUrl } from '../mastodon/parse/json.ts';
import type { Emoji, Post } from '../mastodon/types.ts';

/** What lies past these bounds is left out, and an ellipsis says so. */
export const MAX_HTML_LENGTH = 200_000;
export const MAX_NODES = 5000;
/** The parser's work for a tag grows with the number of open ones. */
const MAX_OPEN_TAGS = 500;
/** Deeper elements keep their text and lose their form. */
export const MAX_DEPTH = 12;

interface RichTextOptions {
  emojis: Emoji[];
  mentions?: Post['mentions'];
  /** For a post whose quote is shown, which makes its "RE: link" line needless. */
  hideQuoteLink?: boolean;
  pageOfMention?: (acct: string) => string;
}

type Options = RichTextOptions & { fullLinks?: boolean };
type Tag = (typeof RICH_TAGS)[number];
type Parent = Extract<RichNode, { children: RichNode[] }>;

const OTHER_NAMES = new Map<string, Tag>([
  ['b', 'strong'],
  ['i', 'em'],
  ['s', 'del'],
  ['strike', 'del'],
  ['div', 'p'],
  ['tr', 'p'],
]);
const HEADING = /^h[1-6]$/;
const WITHOUT_PROSE = new Set(['script', 'style', 'template', 'title', 'iframe', 'object', 'svg']);
const BLOCKS = new Set<Tag>(['p', 'pre', 'blockquote', 'ul', 'ol', 'li']);
const MAX_BARE_LINK_LENGTH = 30;

const LINE_BREAKS = /\r\n|[\r\p{Zl}\p{Zp}]/gu;
const CONTROLS = /[^\P{Cc}\n\t]|\p{Bidi_Control}/gu;

/** Without control characters and those that turn the direction of text. Line breaks stay. */
export function cleanText(text: string): string {
  return text.replace(LINE_BREAKS, '\n').replace(CONTROLS, '').replaceAll('\t', ' ');
}

/** Plain text, such as a name, with its custom emoji. */
export function emojiText(text: string, emojis: Emoji[]): RichNode[] {
  const tree = new TreeBuilder({ emojis });
  tree.addWithEmoji(cleanText(text.slice(0, MAX_HTML_LENGTH)));
  return tree.root;
}

export function parseRichText(html: string, options: RichTextOptions): RichNode[] {
  return buildTree(html, options);
}

/** `fullLinks` keeps the whole of each address, as keyword filters see it. */
export function htmlToText(
  html: string,
  options: { hideQuoteLink?: boolean; fullLinks?: boolean } = {},
): string {
  return plainText(buildTree(html, { ...options, emojis: [] }))
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

function buildTree(html: string, options: Options): RichNode[] {
  const tree = new TreeBuilder(options);
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      tree.open(name, attributes);
      if (tree.isFull) parser.pause();
    },
    ontext: (text) => tree.addText(text),
    onclosetag: () => tree.close(),
  });
  parser.end(html.slice(0, MAX_HTML_LENGTH));
  if (tree.isFull || html.length > MAX_HTML_LENGTH) tree.root.push('…');
  return tree.root;
}

function plainText(nodes: RichNode[], numbered = false): string {
  let position = 0;
  const parts = nodes.map((node) => {
    if (typeof node === 'string') return node;
    if (node.kind === 'break') return '\n';
    if (node.kind === 'emoji') return `:${node.shortcode}:`;
    if (node.kind === 'link') return plainText(node.children);
    const inner = plainText(node.children, node.tag === 'ol');
    if (node.tag === 'li') return `${numbered ? `${++position}.` : '•'} ${inner.trim()}\n`;
    return BLOCKS.has(node.tag) ? `\n\n${inner}\n\n` : inner;
  });
  return parts.join('');
}

/** What holds inside an open tag. */
interface Scope {
  children: RichNode[];
  depth: number;
  hidden: boolean;
  inLink: boolean;
  preformatted: boolean;
  onClose?: () => void;
}

class TreeBuilder {
  readonly root: RichNode[] = [];
  private scope: Scope = { children: this.root, depth: 0, hidden: false, inLink: false, preformatted: false };
  private readonly outer: Scope[] = [];
  private nodes = 0;
  private readonly emojiUrls: Map<string, string>;

  constructor(private readonly options: Options) {
    this.emojiUrls = new Map(options.emojis.map(({ shortcode, url }) => [shortcode, url]));
  }

  get isFull(): boolean {
    return this.nodes >= MAX_NODES || this.outer.length >= MAX_OPEN_TAGS;
  }

  open(name: string, attributes: Record<string, string>): void {
    this.outer.push(this.scope);
    this.scope = { ...this.scope, onClose: undefined };
    const classes = attributes.class?.split(/\s+/) ?? [];
    const shortens = this.scope.inLink && !this.options.fullLinks;
    this.scope.hidden ||=
      WITHOUT_PROSE.has(name) ||
      (shortens && classes.includes('invisible')) ||
      (this.options.hideQuoteLink === true && classes.includes('quote-inline'));
    if (this.scope.hidden) return;

    if (name === 'br') this.add({ kind: 'break' });
    else if (name === 'img') this.addText(attributes.alt ?? '');
    else if (name === 'a') this.openLink(attributes.href, classes);
    else if (shortens && classes.includes('ellipsis')) this.scope.onClose = () => this.add('…');
    else if (HEADING.test(name)) this.openElements('p', 'strong');
    else this.openElements(OTHER_NAMES.get(name) ?? oneOf(RICH_TAGS, name));
  }

  close(): void {
    if (this.isFull) return;
    this.scope.onClose?.();
    this.scope = this.outer.pop() ?? this.scope;
  }

  addText(source: string): void {
    if (this.scope.hidden) return;
    const text = cleanText(source);
    if (this.scope.preformatted) return this.add(text);
    // Between blocks a line feed only lays out the source. Within text, servers mean it as a break.
    const last = this.scope.children.at(-1);
    const startsLine = last === undefined || isBlockOrBreak(last);
    (startsLine ? text.replace(/^ *\n\s*/, '') : text).split('\n').forEach((line, index) => {
      if (index > 0) this.add({ kind: 'break' });
      this.addWithEmoji(line);
    });
  }

  addWithEmoji(text: string): void {
    if (this.emojiUrls.size === 0) return this.add(text);
    let done = 0;
    for (const { 1: shortcode = '', index } of text.matchAll(/:([^\s:]{1,100})(?=:)/g)) {
      const url = index >= done ? webUrl(this.emojiUrls.get(shortcode)) : undefined;
      if (url === undefined) continue;
      this.add(text.slice(done, index));
      this.add({ kind: 'emoji', shortcode, url });
      done = index + shortcode.length + 2;
    }
    this.add(text.slice(done));
  }

  private add(node: RichNode): void {
    if (node === '' || this.isFull) return;
    const { children } = this.scope;
    const last = children.at(-1);
    if (typeof node === 'string' && typeof last === 'string') {
      children[children.length - 1] = last + node;
    } else {
      children.push(node);
      this.nodes++;
    }
  }

  private enter(node: Parent): void {
    if (this.scope.depth >= MAX_DEPTH) return;
    this.add(node);
    this.scope.children = node.children;
    this.scope.depth++;
  }

  private openElements(...tags: (Tag | undefined)[]): void {
    for (const tag of tags) {
      if (tag) this.enter({ kind: 'element', tag, children: [] });
      this.scope.preformatted ||= tag === 'pre';
    }
  }

  private openLink(target: string | undefined, classes: string[]): void {
    const href = webUrl(target);
    if (href === undefined || this.scope.inLink) return;
    const { mentions, pageOfMention, fullLinks } = this.options;
    const mention = mentions?.find(({ url }) => url === href);
    const isMention = mention !== undefined || classes.includes('mention');
    const role = classes.includes('hashtag') ? 'hashtag' : isMention ? 'mention' : 'url';
    const ownPage = mention && webUrl(pageOfMention?.(mention.acct));
    const children: RichNode[] = [];
    this.enter({ kind: 'link', role, href: ownPage ?? href, children });
    this.scope.inLink = true;
    if (!fullLinks) this.scope.onClose = () => shortenBareAddress(children);
  }
}

function isBlockOrBreak(node: RichNode): boolean {
  return (
    typeof node !== 'string' && (node.kind === 'break' || (node.kind === 'element' && BLOCKS.has(node.tag)))
  );
}

/** Mastodon marks what to leave out of an address. Other servers write all of it. */
function shortenBareAddress(children: RichNode[]): void {
  const [only] = children;
  if (children.length !== 1 || typeof only !== 'string' || !/^https?:\/\/\S+$/.test(only)) return;
  const characters = Array.from(only.replace(/^https?:\/\/(?:www\.)?/, ''));
  const ellipsis = characters.length > MAX_BARE_LINK_LENGTH ? '…' : '';
  children[0] = characters.slice(0, MAX_BARE_LINK_LENGTH).join('') + ellipsis;
}
