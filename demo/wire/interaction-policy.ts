import { approvalFor } from '../model/interactions.ts';
import { INTERACTIONS, type Interaction, type Json, type Post, type User } from '../model/types.ts';
import type { World } from '../model/world.ts';

function audiences(type: Interaction, { visibility }: Post): string[] {
  if (visibility === 'public' || visibility === 'unlisted') return ['public'];
  if (type === 'reblog') return ['author'];
  return visibility === 'private' ? ['author', 'followers', 'mentioned'] : ['author', 'mentioned'];
}

/** `me` stands in the list that applies to the viewer. Each list is sent under its old name too. */
function ruleJson(world: World, type: Interaction, post: Post, viewer: User): Json {
  const rule = post.interactionPolicy[type] ?? 'automatic';
  const usual = audiences(type, post);
  const mine =
    usual.join() === 'author' && viewer !== post.author ? 'denied' : approvalFor(world, viewer, type, post);
  const automatic = [...(rule === 'automatic' ? usual : ['author']), ...(mine === 'automatic' ? ['me'] : [])];
  const manual = [...(rule === 'manual' ? usual : []), ...(mine === 'manual' ? ['me'] : [])];
  return { automatic_approval: automatic, manual_approval: manual, always: automatic, with_approval: manual };
}

export const interactionPolicyJson = (world: World, post: Post, viewer: User): Json =>
  Object.fromEntries(INTERACTIONS.map((type) => [`can_${type}`, ruleJson(world, type, post, viewer)]));

/** What the server adds to a reply that waits for the viewer's approval. */
export function pendingNoteHtml({ address }: World, post: Post, viewer: User): string {
  const request =
    post.pending && viewer.interactionRequests.find(({ type, made }) => type === 'reply' && made === post);
  if (!request) return '';
  const url = `${address.origin}/settings/user/interaction_requests/${request.id}`;
  const link = `<a href="${url}" rel="noreferrer noopener nofollow" target="_blank">${url}</a>`;
  const note = `ℹ️ Note from ${address.domain}: This reply is pending your approval. You can quickly accept it by liking, boosting or replying to it. You can also accept or reject it at the following link: ${link}.`;
  return `<div class="gts-system-message gts-pending-reply"><hr><p><i lang="en">${note}</i></p></div>`;
}
