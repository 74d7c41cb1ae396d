/** The timeline that a watch reads, and the key that it is known by. */
import type { Watch } from '../../shared/settings.ts';
import type { Timeline } from '../mastodon/types.ts';
import { WATCH_KEY_PREFIX } from './kinds.ts';

const MAX_KEY_LENGTH = 500;

const withoutHash = (tag: string): string => tag.replace(/^#/, '');

/** Servers lower-case letter by letter, while `toLowerCase` makes `ς` of a final `Σ` and two characters of `İ`. */
const serverSpelling = (tag: string): string => tag.replaceAll('Σ', 'σ').replaceAll('İ', 'i').toLowerCase();

export function timelineOf(watch: Watch): Timeline {
  switch (watch.kind) {
    case 'hashtag':
      return { kind: 'hashtag', tag: serverSpelling(withoutHash(watch.tag)), localOnly: watch.localOnly };
    case 'list':
      return { kind: 'list', listId: watch.listId };
    case 'direct':
      return { kind: 'direct' };
    case 'keywords':
      return { kind: watch.timeline };
  }
}

export function timelineName(timeline: Timeline): string {
  if (timeline.kind === 'list') return `list:${timeline.listId}`;
  if (timeline.kind === 'hashtag') return `hashtag:${timeline.localOnly ? 'local:' : ''}${timeline.tag}`;
  return timeline.kind;
}

/** Keys are stored, and printed by `watch --json`, so they keep their own spelling of a tag. */
export function watchKey(watch: Watch): string {
  const named =
    watch.kind === 'hashtag' ? { ...watch, tag: withoutHash(watch.tag).toLowerCase() } : timelineOf(watch);
  const keywords = watch.kind === 'keywords' ? `:${watch.keywords.join(',')}` : '';
  return (WATCH_KEY_PREFIX + timelineName(named) + keywords).slice(0, MAX_KEY_LENGTH);
}

/** Whether the key spells the tag in a way that the server does not. */
export function isRespelled(watch: Watch): boolean {
  return watch.kind === 'hashtag' && serverSpelling(watch.tag) !== watch.tag.toLowerCase();
}
