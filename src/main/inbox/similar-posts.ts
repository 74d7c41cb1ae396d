/** Whether two posts say nearly the same, as the copies of a spam wave do. */
import type { RichNode } from '../../shared/rich-text.ts';
import type { Post } from '../mastodon/types.ts';
import { isNewAccount } from './account-age.ts';
import { parseRichText } from './rich-text.ts';

/** Posts are alike when this share of all their runs of three characters is in both. */
const LEAST_SHARED = 0.7;
/** A small change in a text shorter than this changes its meaning. */
const SHORT_LENGTH = 24;
/** Many people greet someone with the same few words. */
const GREETING_LENGTH = 16;
const MAX_LENGTH = 400;

interface Fingerprint {
  text: string;
  trigrams: Set<string>;
  links: string[];
  isCommonPhrase: boolean;
}

const fingerprints = new WeakMap<Post, Fingerprint>();

export function areSimilar(first: Post, second: Post): boolean {
  const [a, b] = [fingerprintOf(first), fingerprintOf(second)];
  if (a.links.some((link) => b.links.includes(link))) return true;
  if (a.isCommonPhrase || b.isCommonPhrase) return false;
  if (Math.min(a.text.length, b.text.length) < SHORT_LENGTH) return a.text === b.text;
  const [fewer, more] =
    a.trigrams.size < b.trigrams.size ? [a.trigrams, b.trigrams] : [b.trigrams, a.trigrams];
  if (fewer.size < more.size * LEAST_SHARED) return false;
  let shared = 0;
  for (const trigram of fewer) if (more.has(trigram)) shared++;
  return shared >= (fewer.size + more.size - shared) * LEAST_SHARED;
}

function fingerprintOf(post: Post): Fingerprint {
  const known = fingerprints.get(post);
  if (known) return known;
  const links: string[] = [];
  // All who quote one post link to it, and all who mention the user link to their profile.
  const nodes = parseRichText(post.html, { emojis: [], mentions: post.mentions, hideQuoteLink: true });
  const words = post.spoilerText + wordsOf(nodes, links);
  const text = words
    .replace(/@[\w.@-]+/g, '')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\p{So}]/gu, '')
    .slice(0, MAX_LENGTH);
  const trigrams = new Set<string>();
  for (let start = 0; start + 3 <= text.length; start++) trigrams.add(text.slice(start, start + 3));
  const isFromNewAccount = isNewAccount(post.author, post.createdAt);
  const isCommonPhrase =
    !isFromNewAccount && text.length < (post.inReplyToId === undefined ? GREETING_LENGTH : SHORT_LENGTH);
  const fingerprint = { text, trigrams, links, isCommonPhrase };
  fingerprints.set(post, fingerprint);
  return fingerprint;
}

/** Leaves out handles, which differ from copy to copy, and collects the links. */
function wordsOf(nodes: RichNode[], links: string[]): string {
  const parts = nodes.map((node) => {
    if (typeof node === 'string') return node;
    if (!('children' in node) || (node.kind === 'link' && node.role === 'mention')) return ' ';
    if (node.kind !== 'link' || node.role === 'hashtag') return wordsOf(node.children, links);
    links.push(pageOf(node.href));
    return node.role === 'url' ? wordsOf(node.children, links) : pageOf(node.href);
  });
  return parts.join('');
}

/** Copies often differ in a tracking parameter. On some sites a parameter names the page. */
function pageOf(href: string): string {
  const { host, pathname, searchParams } = new URL(href);
  const page = ['v', 'id', 'p', 'title'].map((name) => searchParams.get(name) ?? '').join('');
  return host.replace(/^www\./, '') + pathname.replace(/\/$/, '') + page;
}
