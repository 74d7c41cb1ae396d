import type { ShownGroup } from '../../alerts/banner-state.ts';
import { type AlertContext, isInAudience, needsRelationship } from '../../alerts/decide.ts';
import { isGroupedType } from '../../inbox/kinds.ts';
import { compareIds, isAbove } from '../../mastodon/ids.ts';
import type { Group } from '../../mastodon/types.ts';
import type { ReadonlyState } from '../store/readonly-state.ts';

/** Whether a rule may keep some of a group's people off its banner. */
export const selectsSenders = (type: string, alertContext: AlertContext): boolean =>
  needsRelationship(type, alertContext);

/** The group without the people whom the rules about senders keep off the screen. Absent if nobody is left. */
export function wantedPartOf(
  group: Group,
  shownGroup: ShownGroup | undefined,
  alertContext: AlertContext,
  relationships: ReadonlyState['relationships'],
): Group | undefined {
  const { type, actors, count, newestId } = group;
  if (!isGroupedType(type) || !selectsSenders(type, alertContext)) return group;
  // The server names only a sample of a large group, so an undo does not always show.
  const senders = [...(shownGroup?.senders?.values() ?? [])]
    .filter(({ id }) => !isAbove(id, newestId))
    .filter(({ actor }) => actors.length < count || actors.some(({ id }) => id === actor.id))
    .filter(({ actor }) => isInAudience(type, alertContext, relationships.get(actor.id)?.relationship))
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
