import { t } from '../../../shared/messages/index.ts';
import type { RichElement, RichFold, RichLink, RichNode } from '../../../shared/rich-text.ts';
import { webUrl } from '../../mastodon/parse/json.ts';
import type { Emoji, Post } from '../../mastodon/types.ts';
import { shortAddress } from './addresses.ts';
import { cleanText } from './clean-text.ts';
import { BLOCKS, isNeedless, isSpoiler, isTableCell, tagsFor } from './elements.ts';
import { type ListItem, numberItems } from './list-markers.ts';
import { mathForm } from './math.ts';
import type { HtmlReader, HtmlTag } from './read-html.ts';

export const MAX_NODES = 5000;
/** Deeper elements keep their text and lose their form. */
export const MAX_DEPTH = 12;
const MAX_TITLE_LENGTH = 200;
/** With its scheme, or cut short by the server. */
const WRITTEN_ADDRESS = /^(?:https?:\/\/|www\.)\S+$|^[^\s/]+\/\S*(?:…|\.\.\.)$/i;

export interface RichTextOptions {
  emojis: Emoji[];
  mentions?: Post['mentions'];
  /** For a post whose quote is shown, which makes its "RE: link" line needless. */
  hideQuoteLink?: boolean;
  pageOfMention?: (acct: string) => string;
}

/** What holds inside an open tag. */
interface Scope {
  children: RichNode[];
  depth: number;
  hidden?: boolean;
  /** In a link or a summary. Either is clicked as a whole, so it holds nothing else to click. */
  inControl?: boolean;
  inRubyText?: boolean;
  preformatted?: boolean;
  /** Of the nearest list, if that is an ordered one. */
  items?: ListItem[];
  fold?: RichFold;
  /** In a formula: the nearest element, and how many elements it holds so far. */
  math?: { name: string; count: number };
  onClose?: () => void;
}

export class TreeBuilder implements HtmlReader {
  readonly root: RichNode[] = [];
  private scope: Scope = { children: this.root, depth: 0 };
  private readonly outer: Scope[] = [];
  private nodes = 0;
  private readonly emojiUrls: Map<string, string>;

  constructor(private readonly options: RichTextOptions) {
    this.emojiUrls = new Map(options.emojis.map(({ shortcode, url }) => [shortcode, url]));
  }

  get isFull(): boolean {
    return this.nodes >= MAX_NODES;
  }

  open(tag: HtmlTag): void {
    const { name, attributes, classes } = tag;
    this.outer.push(this.scope);
    this.scope = { ...this.scope, onClose: undefined };
    this.scope.hidden ||=
      isNeedless(tag) || (this.options.hideQuoteLink === true && classes.includes('quote-inline'));
    if (this.scope.hidden) return;

    if (name === 'math' || this.scope.math) this.openMath(name);
    else if (name === 'br') this.add({ kind: 'break' });
    else if (name === 'img') this.addImage(attributes.alt || attributes.title);
    else if (name === 'a') this.openLink(tag);
    else if (isSpoiler(tag)) this.openFold();
    else if (name === 'summary' && this.scope.fold?.summary.length === 0) this.openSummary(this.scope.fold);
    else if (isTableCell(name)) this.add(this.scope.children.length > 0 ? ' | ' : '');
    else this.openElements(tag);
  }

  close(): void {
    this.scope.onClose?.();
    this.scope = this.outer.pop() ?? this.scope;
  }

  addText(source: string): void {
    if (this.scope.hidden) return;
    const text = cleanText(source);
    if (this.scope.math)
      return this.add(this.scope.math.name === 'mtext' ? text.replace(/\s+/g, ' ') : text.trim());
    if (this.scope.preformatted) return this.add(text);
    // Between blocks a line feed only lays out the source. Within text, servers mean it as a break.
    const last = this.scope.children.at(-1);
    const startsLine = last === undefined || endsLine(last);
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

  private addImage(description = ''): void {
    const isEmoji = /^:[^\s:]+:$|^[^\p{L}\p{N}]+$/u.test(description);
    const label = t(description ? 'postText.describedMedia' : 'postText.media', {
      kind: 'image',
      description,
    });
    this.addText(isEmoji ? description : `[${label}]`);
  }

  private enter(node: RichElement | RichLink | RichFold): void {
    if (this.scope.depth >= MAX_DEPTH) return;
    this.add(node);
    this.scope.children = node.children;
    this.scope.depth++;
  }

  private openElements({ name, attributes }: HtmlTag): void {
    const { scope } = this;
    for (const tag of tagsFor(name)) {
      if (tag === 'rt' && scope.inRubyText) continue;
      const element: RichElement = { kind: 'element', tag, children: [] };
      this.enter(element);
      scope.preformatted ||= tag === 'pre';
      scope.inRubyText ||= tag === 'rt';
      if (tag === 'abbr' && attributes.title)
        element.title = cleanText(attributes.title).slice(0, MAX_TITLE_LENGTH);
      if (tag === 'li') scope.items?.push({ element, attributes });
      if (tag === 'ul') scope.items = undefined;
      if (tag === 'ol') {
        const items: ListItem[] = (scope.items = []);
        scope.onClose = () => numberItems(attributes, items);
      }
    }
  }

  private openMath(name: string): void {
    const parent = this.scope.math ?? { name: '', count: 0 };
    const index = parent.count++;
    const { tag, before, after } = mathForm(name, parent.name, index);
    if (tag) this.enter({ kind: 'element', tag, children: [] });
    this.add(name === 'mtd' && index > 0 ? ' | ' : before);
    this.scope.math = { name, count: 0 };
    this.scope.onClose = () => this.add(after);
  }

  private openFold(): void {
    const { scope } = this;
    if (scope.inControl || scope.depth >= MAX_DEPTH) {
      this.add(t('postText.hidden'));
      scope.hidden = true;
      return;
    }
    const fold: RichFold = { kind: 'fold', role: 'spoiler', summary: [], children: [] };
    this.enter(fold);
    scope.fold = fold;
    scope.onClose = () => {
      if (fold.summary.length === 0) fold.summary.push(t('postText.hidden'));
    };
  }

  private openSummary(fold: RichFold): void {
    this.scope.children = fold.summary;
    this.scope.inControl = true;
  }

  private openLink({ attributes, classes }: HtmlTag): void {
    const href = webUrl(attributes.href);
    if (href === undefined || this.scope.inControl) return;
    const { mentions, pageOfMention } = this.options;
    const mention = mentions?.find(({ url }) => url === href);
    const isMention = mention !== undefined || classes.includes('mention');
    const isHashtag = classes.includes('hashtag') || attributes.rel?.split(/\s+/).includes('tag');
    const role = isHashtag ? 'hashtag' : isMention ? 'mention' : 'url';
    const ownPage = mention && webUrl(pageOfMention?.(mention.acct));
    const link: RichLink = { kind: 'link', role, href: ownPage ?? href, children: [] };
    this.enter(link);
    this.scope.inControl = true;
    this.scope.onClose = () => {
      // Written from the target, so that the text can neither be cut by the server nor name another site.
      const [text, ...more] = link.children;
      if (typeof text !== 'string' || more.length > 0 || !WRITTEN_ADDRESS.test(text.trim())) return;
      link.role = 'address';
      link.href = href;
      link.children = [shortAddress(href)];
    };
  }
}

function endsLine(node: RichNode): boolean {
  if (typeof node === 'string') return false;
  return node.kind === 'break' || node.kind === 'fold' || (node.kind === 'element' && BLOCKS.has(node.tag));
}
