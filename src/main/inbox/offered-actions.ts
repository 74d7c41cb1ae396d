/** What can be done about a notification. Its row and its banner both ask here. */
import { ACTION_NAMES, type ActionName, actionRules, type OfferedAction } from '../../shared/actions.ts';
import { typeRules } from '../../shared/notification-types.ts';
import type { PostToggle } from '../../shared/vocabulary.ts';
import type { Group, Person, Post } from '../mastodon/types.ts';
import { readableHandle } from './rich-text/domain-names.ts';
import type { Viewer } from './visibility.ts';

type Context = Pick<Viewer, 'selfId' | 'server'>;
type IsOn = (post: Post, toggle: PostToggle) => boolean;

/** Answers are offered only by the types that name them. */
const ALWAYS_CONSIDERED = ACTION_NAMES.filter((action) => actionRules(action).place !== 'answer');

/** `isOn` may know of a change that has not reached the server yet. */
export function offeredActions(
  group: Group,
  context: Context,
  isOn: IsOn = (post, toggle) => post[toggle],
): OfferedAction[] {
  const { answers = [], account } = typeRules(group.type);
  const sender = account !== 'user' && group.actors.length === 1 ? group.actors[0] : undefined;
  const post = isAwaitingApproval(group) ? undefined : group.post;
  return [...answers, ...ALWAYS_CONSIDERED].flatMap((action) => {
    switch (actionRules(action).target) {
      case 'notification':
        return serverHas(action, context) ? { action, targetId: group.newestId } : [];
      case 'person':
        return sender ? offerOnPerson(action, sender, context) : [];
      case 'post':
        return post && isOfferedOnPost(action, post, context, isOn) ? { action, targetId: post.id } : [];
    }
  });
}

/** For someone who waits under Requests. */
export function offeredOnPerson(
  person: Person,
  answers: readonly ActionName[],
  context: Context,
): OfferedAction[] {
  const general = ALWAYS_CONSIDERED.filter((action) => actionRules(action).target === 'person');
  return [...answers, ...general].flatMap((action) => offerOnPerson(action, person, context));
}

export const canReplyTo = (group: Group): boolean =>
  group.post !== undefined && !group.post.forbids?.includes('reply') && !isAwaitingApproval(group);

/** Until it is approved, a reply does not exist for anyone else. */
const isAwaitingApproval = ({ type }: Group): boolean => type === 'pending.reply';

function serverHas(action: ActionName, { server }: Context): boolean {
  const { needs } = actionRules(action);
  return needs === undefined || (server?.can[needs] ?? true);
}

function offerOnPerson(action: ActionName, { id, acct }: Person, context: Context): OfferedAction[] {
  const isOffered = id !== context.selfId && serverHas(action, context);
  return isOffered ? [{ action, targetId: id, acct: readableHandle(acct) }] : [];
}

function isOfferedOnPost(action: ActionName, post: Post, context: Context, isOn: IsOn): boolean {
  const { sets } = actionRules(action);
  if (!serverHas(action, context) || (sets && isOn(post, sets.toggle) === sets.on)) return false;
  if (post.forbids?.some((forbidden) => forbidden === action)) return false;
  const isShareable =
    post.visibility !== 'direct' && (post.visibility !== 'private' || post.author.id === context.selfId);
  return action !== 'boost' || isShareable;
}
