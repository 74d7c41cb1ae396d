/** What the user has decided, and how that looks before the server shows it. */
import * as v from 'valibot';
import { PERSON_ACTIONS, POST_TOGGLES, type PostToggle } from '../../shared/vocabulary.ts';
import { isAbove, newerId } from '../mastodon/ids.ts';
import type { Group, Post } from '../mastodon/types.ts';

const id = v.string();
/** The newest notification when the decision was made. It says nothing about later ones. */
const throughId = v.optional(id, '');

export const decisionSchema = v.variant('kind', [
  v.object({ kind: v.literal('marker'), id }),
  v.object({
    kind: v.literal('dismiss'),
    key: id,
    type: v.string(),
    postId: v.optional(id),
    ids: v.array(id),
    throughId,
  }),
  v.object({ kind: v.literal('follow-request'), personId: id, accept: v.boolean(), throughId }),
  v.object({ kind: v.literal('request'), requestId: id, accept: v.boolean() }),
  v.object({ kind: v.literal('toggle'), postId: id, toggle: v.picklist(POST_TOGGLES), on: v.boolean() }),
  v.object({ kind: v.literal('person'), personId: id, action: v.picklist(PERSON_ACTIONS), throughId }),
  v.object({ kind: v.literal('announcement'), id }),
]);

export type Decision = v.InferOutput<typeof decisionSchema>;

/** A later decision about the same thing replaces an earlier one. */
export function topicOf(decision: Decision): string {
  switch (decision.kind) {
    case 'marker':
      return 'marker';
    case 'dismiss':
      return `dismiss ${decision.key} ${decision.throughId}`;
    case 'follow-request':
      return `follow-request ${decision.personId}`;
    case 'request':
      return `request ${decision.requestId}`;
    case 'toggle':
      return `${decision.toggle} ${decision.postId}`;
    case 'person':
      return `${decision.action} ${decision.personId}`;
    case 'announcement':
      return `announcement ${decision.id}`;
  }
}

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
    if (this.byTopic.size === 0) return false;
    if (!sender || count > 1) return false;
    const topics = ['mute', 'block', ...(type === 'follow_request' ? ['follow-request'] : [])];
    return topics.some((topic) => {
      const decision = this.byTopic.get(`${topic} ${sender.id}`);
      return decision && 'throughId' in decision && !isAbove(newestId, decision.throughId);
    });
  }

  answersFollowRequest = (personId: string): boolean => this.byTopic.has(`follow-request ${personId}`);
  dismissesAnnouncement = (announcementId: string): boolean =>
    this.byTopic.has(`announcement ${announcementId}`);
  follows = (personId: string): boolean => this.byTopic.has(`follow ${personId}`);
  silences = (personId: string): boolean =>
    this.byTopic.has(`mute ${personId}`) || this.byTopic.has(`block ${personId}`);

  /** True for an accepted notification request, false for a dismissed one. */
  answerTo(requestId: string): boolean | undefined {
    const decision = this.byTopic.get(`request ${requestId}`);
    return decision?.kind === 'request' ? decision.accept : undefined;
  }

  toggleOf(post: Post, toggle: PostToggle): boolean {
    const decision = this.byTopic.get(`${toggle} ${post.id}`);
    return decision?.kind === 'toggle' ? decision.on : post[toggle];
  }
}
