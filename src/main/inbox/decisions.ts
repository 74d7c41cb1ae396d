/** What the user has decided, and how that looks before the server shows it. */
import * as v from 'valibot';
import {
  ACTION_NAMES,
  type ActionName,
  actionRules,
  actionThatSets,
  chosenActionSchema,
  type Ties,
} from '../../shared/actions.ts';
import { typeRules } from '../../shared/notification-types.ts';
import { POST_TOGGLES, type PostToggle } from '../../shared/vocabulary.ts';
import { isAbove, newerId } from '../mastodon/ids.ts';
import type { Group, Person, Post } from '../mastodon/types.ts';

const id = v.string();
/** The newest notification when the decision was made. It says nothing about later ones. */
const throughId = v.optional(id, '');

const actionSchema = v.object({
  kind: v.literal('action'),
  ...chosenActionSchema.entries,
  throughId,
});

const currentSchema = v.variant('kind', [
  actionSchema,
  v.object({ kind: v.literal('marker'), id }),
  v.object({
    kind: v.literal('dismiss'),
    key: id,
    type: v.string(),
    postId: v.optional(id),
    ids: v.array(id),
    throughId,
  }),
  v.object({ kind: v.literal('request'), requestId: id, accept: v.boolean() }),
  v.object({ kind: v.literal('announcement'), id }),
]);

/** Release 0.1.0 stored an action in one of three other forms. */
const earlierSchema = v.pipe(
  v.variant('kind', [
    v.object({ kind: v.literal('follow-request'), personId: id, accept: v.boolean(), throughId }),
    v.object({ kind: v.literal('person'), personId: id, action: v.string(), throughId }),
    v.object({ kind: v.literal('toggle'), postId: id, toggle: v.picklist(POST_TOGGLES), on: v.boolean() }),
  ]),
  v.transform((stored): unknown => {
    if (stored.kind === 'toggle')
      return { kind: 'action', action: actionThatSets(stored.toggle, stored.on), targetId: stored.postId };
    const action = stored.kind === 'person' ? stored.action : stored.accept ? 'accept' : 'reject';
    return { kind: 'action', action, targetId: stored.personId, throughId: stored.throughId };
  }),
  actionSchema,
);

export const decisionSchema = v.union([currentSchema, earlierSchema]);

export type Decision = v.InferOutput<typeof currentSchema>;
export type ActionDecision = v.InferOutput<typeof actionSchema>;

const actionTopic = (action: ActionName, targetId: string) => `${actionRules(action).topic} ${targetId}`;

/** A later decision about the same thing replaces an earlier one, so the rest can be sent in any order. */
export function topicOf(decision: Decision): string {
  switch (decision.kind) {
    case 'action': {
      const topic = actionTopic(decision.action, decision.targetId);
      // Reports of two posts are two reports.
      return actionRules(decision.action).atMostOnce ? `${topic} ${decision.relatedId}` : topic;
    }
    case 'marker':
      return 'marker';
    case 'dismiss':
      return `dismiss ${decision.key} ${decision.throughId}`;
    case 'request':
      return `request ${decision.requestId}`;
    case 'announcement':
      return `announcement ${decision.id}`;
  }
}

const HIDING_SENDER = ACTION_NAMES.filter((action) => actionRules(action).hides === 'sender');
const CHANGING_TIES = ACTION_NAMES.filter((action) => actionRules(action).makes);

/** Empty for someone on the user's own server. */
export const domainOf = ({ acct }: Person): string => acct.split('@')[1] ?? '';

const targetIn = (sender: Person, action: ActionName): string =>
  actionRules(action).target === 'domain' ? domainOf(sender) : sender.id;

export class Overlay {
  private readonly byTopic = new Map<string, Decision>();
  private readonly dismissedThrough = new Map<string, string>();

  /** Oldest first. */
  constructor(decisions: Decision[] = []) {
    for (const decision of decisions) {
      this.byTopic.set(topicOf(decision), decision);
      if (decision.kind !== 'dismiss') continue;
      // Retries change the order, so the last dismissal of a group need not be the one that goes furthest.
      const { key, throughId } = decision;
      this.dismissedThrough.set(key, newerId(throughId, this.dismissedThrough.get(key)));
    }
  }

  dismisses(key: string, notificationId: string): boolean {
    return !isAbove(notificationId, this.dismissedThrough.get(key));
  }

  hides({ type, newestId, count, actors: [sender] }: Group): boolean {
    if (this.byTopic.size === 0 || !sender || count > 1) return false;
    const { account, answers = [] } = typeRules(type);
    return [...answers, ...(account === 'user' ? [] : HIDING_SENDER)].some((action) => {
      const { target, hides } = actionRules(action);
      const decision =
        hides && this.chosen(action, target === 'notification' ? newestId : targetIn(sender, action));
      return decision && !isAbove(newestId, decision.throughId);
    });
  }

  answersFollowRequest = (personId: string): boolean => this.byTopic.has(actionTopic('accept', personId));
  dismissesAnnouncement = (announcementId: string): boolean =>
    this.byTopic.has(`announcement ${announcementId}`);
  follows = (personId: string): boolean => this.chosen('follow', personId) !== undefined;
  silences = (person: Person): boolean =>
    HIDING_SENDER.some((action) => this.chosen(action, targetIn(person, action)));

  /** How the user will stand to a person. `known` is what the server last said. */
  tiesTo(personId: string, known: Ties | undefined): Ties {
    const { following = false, followedBy = false, notifying = false } = known ?? {};
    const ties = { following, followedBy, notifying };
    for (const action of CHANGING_TIES)
      if (this.chosen(action, personId)) Object.assign(ties, actionRules(action).makes);
    return ties;
  }

  /** True for an accepted notification request, false for a dismissed one. */
  answerTo(requestId: string): boolean | undefined {
    const decision = this.byTopic.get(`request ${requestId}`);
    return decision?.kind === 'request' ? decision.accept : undefined;
  }

  toggleOf = (post: Post, toggle: PostToggle): boolean => {
    const decision = this.byTopic.get(`${toggle} ${post.id}`);
    return (decision?.kind === 'action' ? actionRules(decision.action).sets?.on : undefined) ?? post[toggle];
  };

  /** The totals are left to the server. */
  pollOf({ id: postId, poll }: Post): Post['poll'] {
    const ownVotes = this.chosen('vote', postId)?.choices;
    return poll && ownVotes ? { ...poll, ownVotes } : poll;
  }

  chosen(action: ActionName, targetId: string): ActionDecision | undefined {
    const decision = this.byTopic.get(actionTopic(action, targetId));
    return decision?.kind === 'action' && decision.action === action ? decision : undefined;
  }
}
