/** The words and buttons of a banner. */
import type { BannerButton } from '../../shared/actions.ts';
import { currentLocale, t } from '../../shared/messages/index.ts';
import { NOTIFICATION_TYPES, typeRules } from '../../shared/notification-types.ts';
import type { PrivacyLevel, Watch } from '../../shared/settings.ts';
import { detailLines } from '../inbox/details.ts';
import { headline } from '../inbox/headline.ts';
import { isFromServer } from '../inbox/kinds.ts';
import { canReplyTo, offeredActions } from '../inbox/offered-actions.ts';
import { plainName, shorten } from '../inbox/plain-text.ts';
import { readableHandle } from '../inbox/rich-text/domain-names.ts';
import { filterOnPost, isPrivateMention, type Viewer } from '../inbox/visibility.ts';
import type { Group, Person } from '../mastodon/types.ts';
import type { Alert } from './alert.ts';
import type { ShownGroup } from './banner-state.ts';
import { pictureOf } from './picture.ts';
import { MAX_BODY_LENGTH, postText } from './post-text.ts';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

export type Words = Pick<
  Alert,
  'type' | 'title' | 'body' | 'count' | 'avatarUrl' | 'actions' | 'replyToId' | 'pictureUrl' | 'soundName'
>;

export interface WordingContext extends Viewer {
  privacy: PrivacyLevel;
  screenLocked: boolean;
  watch: Watch | undefined;
}

export function plainWords(type: string, title: string, body: string, count = 1): Words {
  return { type, title, body, count, avatarUrl: undefined, actions: [], replyToId: undefined };
}

export function groupWords(group: Group, context: WordingContext): Words {
  const { selfId, privacy, screenLocked, watch } = context;
  const { type, count, post } = group;
  if (privacy === 'nothing') return plainWords(type, t('alert.hidden'), '', count);
  const isAnswerable = typeRules(type).addressesUser && canReplyTo(group);
  // Nobody may act as the user from a lock screen.
  const actions = screenLocked ? [] : buttonsFor(group, context);
  return {
    type,
    count,
    title: headline(group, { selfId, named: 1, nameOf: isolatedName, watch }).join(''),
    body: privacy === 'everything' ? bodyOf(group, context) : '',
    avatarUrl: isFromServer(type) ? undefined : group.actors[0]?.avatarUrl,
    pictureUrl: privacy === 'everything' ? pictureOf(group, context) : undefined,
    soundName: isPrivateMention(group) ? context.rules.privateMentionSound : undefined,
    actions: actions.map((action) => ({ action, label: t(`action.${action}`) })),
    replyToId: isAnswerable && !screenLocked ? post?.id : undefined,
  };
}

/** `cappedAt` is given when there were more than could be fetched. */
export function summaryWords(
  members: ShownGroup[],
  privacy: PrivacyLevel,
  cappedAt: number | undefined,
): Words {
  const count = total(members);
  const title = cappedAt ? t('alert.summaryCapped', { count: cappedAt }) : t('alert.summary', { count });
  return plainWords('summary', title, privacy === 'nothing' ? '' : tally(members), count);
}

const total = (members: ShownGroup[]): number => members.reduce((sum, member) => sum + member.count, 0);

function tally(members: ShownGroup[]): string {
  const counts = NOTIFICATION_TYPES.flatMap((type) => {
    const message = typeRules(type).tally;
    const count = total(members.filter((member) => member.type === type));
    return message && count > 0 ? { message, count } : [];
  });
  const parts = counts.map(({ message, count }) => t(message, { count }));
  const others = total(members) - counts.reduce((sum, { count }) => sum + count, 0);
  if (others > 0 && parts.length > 0) parts.push(t('tally.other', { count: others }));
  // A list of the type `unit` has nothing between its parts in Chinese.
  return new Intl.ListFormat(currentLocale(), { style: 'narrow' }).format(parts);
}

/** A right-to-left name would otherwise turn the whole title around. */
export function isolatedName(person: Person): string {
  const name = plainName(person);
  return RIGHT_TO_LEFT.test(name) ? `\u2068${name}\u2069` : name;
}

function bodyOf({ post, detail, type, actors: [sender] }: Group, viewer: Viewer): string {
  if (post) return postText(post, filterOnPost(post, viewer)?.action === 'blur');
  const lines = detailLines(detail);
  // Anyone can take any display name, and the handle is what a follow request is judged by.
  return type === 'follow_request' && sender
    ? `@${readableHandle(sender.acct)}`
    : shorten(lines.join('\n'), MAX_BODY_LENGTH);
}

function buttonsFor(group: Group, context: WordingContext): BannerButton[] {
  const offered = offeredActions(group, { viewer: context }).map(({ action }) => action);
  return typeRules(group.type).buttons.filter(
    (button) => button === 'mark-read' || offered.some((action) => action === button),
  );
}
