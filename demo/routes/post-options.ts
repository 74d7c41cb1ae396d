import type { UserCall } from '../http/route.ts';
import { SECOND_MS } from '../model/time.ts';
import { INTERACTIONS, VISIBILITIES, type Approval, type PostOptions } from '../model/types.ts';
import { visiblePost } from './statuses.ts';

/** Only the lists' old names are read, as in GoToSocial 0.20. Of their audiences, only `public` is understood. */
function interactionPolicy({ params }: UserCall): PostOptions['interactionPolicy'] {
  if (params.namesUnder('interaction_policy').length === 0) return {};
  const rules = INTERACTIONS.map((type): [string, Approval] => {
    const isPublic = (list: string) =>
      params.all(`interaction_policy[can_${type}][${list}]`).includes('public');
    if (isPublic('always')) return [type, 'automatic'];
    return [type, isPublic('with_approval') ? 'manual' : 'denied'];
  });
  return Object.fromEntries(rules);
}

/** A new post's poll, quote and reach, as far as this server has them. */
export function readPostOptions(call: UserCall): PostOptions {
  const { world, params } = call;
  const choices = params.all('poll[options]');
  const quotedId = world.since(4.5) ? params.get('quoted_status_id') : undefined;
  return {
    visibility: params.oneOf(
      'visibility',
      world.has('local-visibility') ? [...VISIBILITIES, 'local'] : VISIBILITIES,
    ),
    localOnly: world.has('local-only') && params.flag('local_only'),
    interactionPolicy: interactionPolicy(call),
    quote: quotedId === undefined ? undefined : visiblePost(call, quotedId),
    ...(choices.length > 0 && {
      poll: choices,
      pollMultiple: params.flag('poll[multiple]'),
      pollMs: Number(params.get('poll[expires_in]')) * SECOND_MS,
    }),
  };
}
