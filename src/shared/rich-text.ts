/** A post's text as a tree of allowed elements. */

export const RICH_TAGS = [
  'p',
  'strong',
  'em',
  'u',
  'del',
  'mark',
  'small',
  'sub',
  'sup',
  'abbr',
  'bdi',
  'q',
  'code',
  'pre',
  'blockquote',
  'hr',
  'ul',
  'ol',
  'li',
  'ruby',
  'rt',
] as const;

export type RichTag = (typeof RICH_TAGS)[number];

export interface RichElement {
  kind: 'element';
  tag: RichTag;
  children: RichNode[];
  /** Of an item in an ordered list, such as `4.` or `iv.`. */
  marker?: string;
  /** What an abbreviation stands for. */
  title?: string;
}

export interface RichLink {
  kind: 'link';
  /** The text of an `address` is a short form of `href`. */
  role: 'url' | 'address' | 'mention' | 'hashtag';
  /** Always http(s). */
  href: string;
  children: RichNode[];
}

/** Only `summary` shows until the reader asks for the rest. */
export interface RichFold {
  kind: 'fold';
  role: 'spoiler' | 'handles';
  summary: RichNode[];
  children: RichNode[];
}

export type RichNode =
  | string
  | { kind: 'break' }
  | { kind: 'emoji'; shortcode: string; url: string }
  | RichElement
  | RichLink
  | RichFold;

/** Handles, hashtags and emoji alone do not say what a post is. */
export function hasWords(nodes: RichNode[]): boolean {
  return nodes.some((node) => {
    if (typeof node === 'string') return /[\p{L}\p{N}]/u.test(node.replace(/@[\w.@-]+|:\w+:/g, ''));
    if (node.kind === 'link') return node.role === 'url' || node.role === 'address';
    if (node.kind === 'fold') return node.role === 'spoiler';
    return node.kind === 'element' && hasWords(node.children);
  });
}
