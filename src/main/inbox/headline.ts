/** The one sentence that says what happened, for rows and banners alike. */
import { type MessageKey, t, tParts } from '../../shared/messages/index.ts';
import { isKnownType } from '../../shared/notification-types.ts';
import type { Watch } from '../../shared/settings.ts';
import type { Group, Person } from '../mastodon/types.ts';
import { oneLine } from './plain-text.ts';
import { htmlToText } from './rich-text.ts';

interface HeadlineStyle<Name> {
  selfId: string;
  /** How many people are named before "and 12 others". */
  named: 1 | 2;
  nameOf(person: Person): Name;
  watch: Watch | undefined;
  /** Leaves out what the rest of a row shows anyway. */
  short?: boolean;
}

const WHO = Symbol('who');
const MAX_LABEL_LENGTH = 100;

export function headline<Name>(group: Group, style: HeadlineStyle<Name>): (string | Name)[] {
  const { detail } = group;
  if (!isKnownType(group.type) && detail?.kind === 'fallback') {
    const title = oneLine(htmlToText(detail.titleHtml), MAX_LABEL_LENGTH * 2);
    if (title) return [title];
  }
  const [full, label = ''] = style.watch ? watchMessage(style.watch) : message(group, style.selfId);
  const key = style.short ? shortened(full, group) : full;
  const values = { who: WHO, count: group.count, label: oneLine(label, MAX_LABEL_LENGTH) } as const;
  return tParts<typeof WHO>(key, values).flatMap((part) => (part === WHO ? who(group, style) : part));
}

export function who<Name>(
  { actors, count }: Pick<Group, 'actors' | 'count'>,
  style: Pick<HeadlineStyle<Name>, 'named' | 'nameOf'>,
): (string | Name)[] {
  const [first, second] = actors.slice(0, 2).map((person) => style.nameOf(person));
  if (first === undefined) return tParts<never>('people.unnamed', { count });
  if (count === 1) return [first];
  if (second !== undefined && count === 2) return tParts<Name>('people.two', { first, second });
  if (second !== undefined && style.named === 2) {
    return tParts<Name>('people.twoAndOthers', { first, second, others: count - 2 });
  }
  return tParts<Name>('people.oneAndOthers', { first, others: count - 1 });
}

function message({ type, post, detail, count }: Group, selfId: string): [MessageKey, string?] {
  if (!isKnownType(type)) return ['headline.unknown'];
  if (type === 'mention' && post?.visibility === 'direct') return ['headline.privateMention'];
  if (type === 'poll' && post?.author.id === selfId) return ['headline.ownPoll'];
  if (type === 'update' && post?.boosted) return ['headline.updateOfBoosted'];
  if (type === 'update' && post?.favourited) return ['headline.updateOfFavourited'];
  if (detail?.kind === 'reaction' && count === 1 && detail.emoji)
    return ['headline.reactionWith', detail.emoji];
  if (detail?.kind === 'severed' && detail.targetName) return ['headline.severedWith', detail.targetName];
  return [`headline.${type}`];
}

function shortened(key: MessageKey, { post, count }: Group): MessageKey {
  if (key === 'headline.mention' && post?.inReplyToId !== undefined) return 'headline.short.reply';
  if (count === 1) return key;
  if (key === 'headline.favourite') return 'headline.short.favourite';
  if (key === 'headline.reblog') return 'headline.short.reblog';
  return key === 'headline.reaction' ? 'headline.short.reaction' : key;
}

function watchMessage(watch: Watch): [MessageKey, string?] {
  switch (watch.kind) {
    case 'hashtag':
      return ['headline.watch.hashtag', watch.tag.replace(/^#/, '')];
    case 'list':
      return watch.title ? ['headline.watch.list', watch.title] : ['headline.watch.unnamedList'];
    case 'direct':
      return ['headline.watch.direct'];
    case 'keywords':
      return ['headline.watch.keywords', watch.keywords.join(t('list.separator'))];
  }
}
