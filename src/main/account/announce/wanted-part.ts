import type { ShownGroup } from '../../alerts/banner-state.ts';
import type { AlertContext } from '../../alerts/decide.ts';
import { hasPersonRule, reasonAgainstSender, restrictsSenders } from '../../alerts/sender-rules.ts';
import { hasSender, isGroupedType } from '../../inbox/kinds.ts';
import { compareIds, isAbove } from '../../mastodon/ids.ts';
import type { Group, Person } from '../../mastodon/types.ts';
import type { ReadonlyState } from '../store/readonly-state.ts';

type State = Pick<ReadonlyState, 'inbox' | 'announced' | 'relationships'>;

const mayBeAlways = (type: string, { rules }: AlertContext) =>
  hasSender(type) && hasPersonRule(rules, 'always');

/** Whether a rule may keep some of a group's people off its banner. Quiet hours do, where others get past them. */
export const selectsSenders = (type: string, alertContext: AlertContext): boolean =>
  restrictsSenders(type, alertContext) || (alertContext.quiet !== 'no' && mayBeAlways(type, alertContext));

/** Whether a group's banner must remember whom it has announced, in case it has to select among them. */
export const keepsSenders = (type: string, alertContext: AlertContext): boolean =>
  isGroupedType(type) && (restrictsSenders(type, alertContext) || mayBeAlways(type, alertContext));

/** The group without the people whom the rules about senders keep off the screen. Absent if nobody is left. */
export function wantedPartOf(
  group: Group,
  shownGroup: ShownGroup | undefined,
  alertContext: AlertContext,
  state: State,
): Group | undefined {
  const { type } = group;
  if (!selectsSenders(type, alertContext)) return group;
  const isWanted = (actor: Person) =>
    !reasonAgainstSender({ type, actor }, alertContext, state.relationships.get(actor.id)?.relationship);
  if (type === 'watch') return wantedPosts(group, state, isWanted);
  return isGroupedType(type) ? wantedSenders(group, shownGroup, isWanted) : group;
}

function wantedSenders(
  group: Group,
  shownGroup: ShownGroup | undefined,
  isWanted: (actor: Person) => boolean,
): Group | undefined {
  const { actors, count, newestId } = group;
  // The server names only a sample of a large group, so an undo does not always show.
  const senders = [...(shownGroup?.senders?.values() ?? [])]
    .filter(({ id }) => !isAbove(id, newestId))
    .filter(({ actor }) => actors.length < count || actors.some(({ id }) => id === actor.id))
    .filter(({ actor }) => isWanted(actor))
    .sort((a, b) => compareIds(b.id, a.id));
  const [newest] = senders;
  if (!newest) return undefined;
  return {
    ...group,
    actors: senders.map(({ actor }) => actor),
    count: senders.length,
    detail: newest.detail,
  };
}

/** A post that still counts as new waits for its verdict, or for the end of quiet time. */
function wantedPosts(group: Group, state: State, isWanted: (actor: Person) => boolean): Group | undefined {
  const unread = state.inbox.feeds.get(group.key)?.unreadItems() ?? [];
  const items = unread.filter((item) => !state.announced.isNew(item) && isWanted(item.actor));
  const [newest] = items;
  if (!newest) return undefined;
  return {
    ...group,
    actors: [...new Map(items.map(({ actor }) => [actor.id, actor])).values()],
    count: items.length,
    post: newest.post,
  };
}
