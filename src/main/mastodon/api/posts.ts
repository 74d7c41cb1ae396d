import type { PostToggle } from '../../../shared/vocabulary.ts';
import type { Api } from '../client-api.ts';
import { POSTS_PAGE_SIZE } from '../limits.ts';
import { fields, id } from '../parse/json.ts';
import { parsePost, parseScheduledPost, parseUnlessBoost } from '../parse/post.ts';
import { required } from '../requester.ts';
import type { NewPost } from '../types.ts';
import { act, type ApiContext, optional, route } from './context.ts';
import { itemCursor, linkedCursor, page } from './paging.ts';
import { correctVisibility } from './post-visibility.ts';

const VERBS: Record<PostToggle, string> = {
  favourited: 'favourite',
  boosted: 'reblog',
  bookmarked: 'bookmark',
  threadMuted: 'mute',
};

type Endpoints = Pick<
  Api,
  | 'post'
  | 'togglePost'
  | 'publish'
  | 'postsBy'
  | 'scheduledPosts'
  | 'scheduledPost'
  | 'reschedule'
  | 'cancelScheduled'
>;

const isoTime = (at: number) => new Date(at).toISOString();

function audienceFields({ visibility, localOnly }: NewPost) {
  if (localOnly !== 'visibility') return { visibility, local_only: localOnly === 'flag' || undefined };
  return { visibility: visibility === 'public' || visibility === 'unlisted' ? 'local' : 'direct' };
}

export function postEndpoints(context: ApiContext): Endpoints {
  const { send } = context;
  return {
    async post(postId) {
      const post = required(parsePost((await send({ path: route`/api/v1/statuses/${postId}` })).json));
      await correctVisibility(context, [post]);
      return post;
    },

    togglePost(postId, toggle, on) {
      const verb = (on ? '' : 'un') + VERBS[toggle];
      const budget = verb === 'reblog' ? 'boost' : verb === 'unreblog' ? 'unboost' : 'general';
      return act(context, route`/api/v1/statuses/${postId}/${verb}`, { budget });
    },

    async publish(post, idempotencyKey) {
      const reply = await send({
        path: '/api/v1/statuses',
        budget: post.scheduledAt === undefined ? 'post' : 'schedule',
        headers: { 'idempotency-key': idempotencyKey },
        json: {
          status: post.text,
          spoiler_text: post.spoilerText || undefined,
          ...audienceFields(post),
          language: post.language,
          in_reply_to_id: post.inReplyToId,
          scheduled_at: post.scheduledAt === undefined ? undefined : isoTime(post.scheduledAt),
        },
      });
      const answer = fields(reply.json);
      return { id: required(id(answer.id)), scheduled: parseScheduledPost(answer) !== undefined };
    },

    async postsBy(personId, next) {
      const query = { limit: POSTS_PAGE_SIZE, exclude_reblogs: true, max_id: next };
      const reply = await send({ path: route`/api/v1/accounts/${personId}/statuses`, query });
      return required(page(reply, parseUnlessBoost, itemCursor(reply, next)));
    },

    scheduledPosts(next) {
      const request = { path: '/api/v1/scheduled_statuses', query: { limit: POSTS_PAGE_SIZE, max_id: next } };
      return optional(context, { feature: 'schedule' }, request, (reply) =>
        page(reply, parseScheduledPost, linkedCursor(reply, next)),
      );
    },

    async scheduledPost(scheduledId) {
      const reply = await send({ path: route`/api/v1/scheduled_statuses/${scheduledId}` });
      return required(parseScheduledPost(reply.json));
    },

    reschedule: (scheduledId, at) =>
      act(context, route`/api/v1/scheduled_statuses/${scheduledId}`, {
        method: 'PUT',
        json: { scheduled_at: isoTime(at) },
      }),

    cancelScheduled: (scheduledId) =>
      act(context, route`/api/v1/scheduled_statuses/${scheduledId}`, { method: 'DELETE', json: undefined }),
  };
}
