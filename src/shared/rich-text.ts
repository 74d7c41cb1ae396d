/** A post's text as a tree of allowed elements. */

export const RICH_TAGS = [
  'p',
  'strong',
  'em',
  'u',
  'del',
  'code',
  'pre',
  'blockquote',
  'ul',
  'ol',
  'li',
  'ruby',
  'rt',
  'rp',
] as const;

export type RichNode =
  | string
  | { kind: 'break' }
  | { kind: 'emoji'; shortcode: string; url: string }
  | { kind: 'element'; tag: (typeof RICH_TAGS)[number]; children: RichNode[] }
  /** `href` is always http(s). */
  | { kind: 'link'; role: 'url' | 'mention' | 'hashtag'; href: string; children: RichNode[] };
