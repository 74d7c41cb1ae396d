/** What can be done about a notification. Its row and its banner both ask here. */
import { ACTION_NAMES, type ActionName, actionRules, type OfferedAction } from '../../shared/actions.ts';
import { typeRules } from '../../shared/notification-types.ts';
import type { Group, Person, Post, Relationship } from '../mastodon/types.ts';
import { domainOf, Overlay } from './decisions.ts';
import { readableHandle, readableHost } from './rich-text/domain-names.ts';
import type { Viewer } from './visibility.ts';

export interface OfferContext {
  viewer: Pick<Viewer, 'selfId' | 'server'>;
  /** What the user has decided, and the server may not show yet. */
  overlay?: Overlay;
  relationshipTo?: (personId: string) => Relationship | undefined;
}

/** What a notification or a request is about. */
interface Subject extends Partial<Pick<Group, 'post' | 'detail' | 'newestId'>> {
  sender: Person | undefined;
}

type Target = Omit<OfferedAction, 'action'>;

const NOTHING_DECIDED = new Overlay();
/** Answers are offered only by the types that name them. */
const ALWAYS_CONSIDERED = ACTION_NAMES.filter((action) =>
  ['toolbar', 'menu'].includes(actionRules(action).place),
);
const ABOUT_SENDER = ALWAYS_CONSIDERED.filter((action) =>
  ['person', 'domain'].includes(actionRules(action).target),
);

export function offeredActions(group: Group, context: OfferContext): OfferedAction[] {
  const { answers = [], account } = typeRules(group.type);
  const sender = account !== 'user' && group.actors.length === 1 ? group.actors[0] : undefined;
  const post = isAwaitingApproval(group) ? undefined : group.post;
  const { detail, newestId } = group;
  return offer([...answers, ...ALWAYS_CONSIDERED], { sender, post, detail, newestId }, context);
}

/** For someone who waits under Requests, or is one of several followers. `post` would go with a report. */
export const offeredOnPerson = (
  sender: Person,
  context: OfferContext,
  { answers = [], post }: { answers?: readonly ActionName[]; post?: Post } = {},
): OfferedAction[] => offer([...answers, ...ABOUT_SENDER], { sender, post }, context);

export const canReplyTo = (group: Group): boolean =>
  group.post !== undefined && !group.post.forbids?.includes('reply') && !isAwaitingApproval(group);

/** Until it is approved, a reply does not exist for anyone else. */
const isAwaitingApproval = ({ type }: Group): boolean => type === 'pending.reply';

function offer(actions: ActionName[], subject: Subject, context: OfferContext): OfferedAction[] {
  const { server } = context.viewer;
  return actions.flatMap((action) => {
    const { needs } = actionRules(action);
    const target = (!needs || !server || server.can[needs]) && targetOf(action, subject, context);
    return target ? { action, ...target } : [];
  });
}

function targetOf(action: ActionName, subject: Subject, context: OfferContext): Target | undefined {
  const { sender, post, detail, newestId } = subject;
  const { viewer, overlay = NOTHING_DECIDED } = context;
  const isOthers = post !== undefined && post.author.id !== viewer.selfId;
  const unlessChosen = (targetId: string | undefined, relatedId: string | undefined) =>
    targetId && relatedId && !overlay.chosen(action, targetId) ? { targetId, relatedId } : undefined;

  switch (actionRules(action).target) {
    case 'notification':
      return newestId === undefined ? undefined : { targetId: newestId };
    case 'post':
      return post && isOfferedOnPost(action, post, context) ? { targetId: post.id } : undefined;
    case 'poll':
      if (!isOthers || !post.poll || post.poll.expired || post.poll.ownVotes.length > 0) return undefined;
      return unlessChosen(post.id, post.poll.id);
    case 'quote':
      return isOthers && post.quote?.author.id === viewer.selfId
        ? unlessChosen(post.id, post.quote.id)
        : undefined;
    case 'membership':
      if (detail?.kind !== 'collection') return undefined;
      return unlessChosen(
        detail.members.find(({ personId }) => personId === viewer.selfId)?.itemId,
        detail.id,
      );
    case 'person':
      if (!sender || !isOfferedOnPerson(action, sender, context)) return undefined;
      return {
        targetId: sender.id,
        acct: readableHandle(sender.acct),
        ...(action === 'report' && post?.author.id === sender.id && { relatedId: post.id }),
      };
    case 'domain': {
      const domain = sender && domainOf(sender);
      if (!domain || domain === viewer.server?.domain) return undefined;
      return { targetId: domain, acct: readableHost(domain) };
    }
  }
}

function isOfferedOnPerson(action: ActionName, { id }: Person, context: OfferContext): boolean {
  const { viewer, overlay = NOTHING_DECIDED, relationshipTo } = context;
  const wanted = actionRules(action).while;
  if (id === viewer.selfId || !wanted) return id !== viewer.selfId;
  const ties = new Map(Object.entries(overlay.tiesTo(id, relationshipTo?.(id))));
  return Object.entries(wanted).every(([tie, holds]) => ties.get(tie) === holds);
}

function isOfferedOnPost(action: ActionName, post: Post, context: OfferContext): boolean {
  const { viewer, overlay = NOTHING_DECIDED } = context;
  const { sets } = actionRules(action);
  if (sets && overlay.toggleOf(post, sets.toggle) === sets.on) return false;
  if (post.forbids?.some((forbidden) => forbidden === action)) return false;
  const isShareable =
    post.visibility !== 'direct' && (post.visibility !== 'private' || post.author.id === viewer.selfId);
  return action !== 'boost' || isShareable;
}
