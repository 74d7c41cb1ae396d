import type { Api } from '../client-api.ts';
import { compareIds } from '../ids.ts';
import { POSTS_PAGE_SIZE } from '../limits.ts';
import { fields, id, text } from '../parse/json.ts';
import { parseAnnouncement, parseConversation, parseUnlessBoost } from '../parse/post.ts';
import type { ApiRequest } from '../requester.ts';
import { channelOf } from '../stream/channels.ts';
import type { Timeline } from '../types.ts';
import { act, type ApiContext, optional, route } from './context.ts';
import { itemCursor, items, linkedCursor, page } from './paging.ts';

type Endpoints = Pick<Api, 'lists' | 'timeline' | 'announcements' | 'dismissAnnouncement'>;

export function timelineEndpoints(context: ApiContext): Endpoints {
  return {
    lists: () =>
      optional(context, { feature: 'lists' }, { path: '/api/v1/lists' }, (reply) => items(reply, parseList)),

    timeline(timeline, next) {
      const { path, query } = requestFor(timeline);
      const request = { path, query: { ...query, limit: POSTS_PAGE_SIZE, max_id: next } };
      return optional(
        context,
        { feature: 'timeline', variant: channelOf(timeline).key },
        request,
        (reply) => {
          const posts =
            timeline.kind === 'direct'
              ? page(reply, parseConversation, linkedCursor(reply, next))
              : page(reply, parseUnlessBoost, itemCursor(reply, next));
          posts?.items.sort((a, b) => compareIds(b.id, a.id));
          return posts;
        },
      );
    },

    announcements: () =>
      optional(context, { feature: 'announcements' }, { path: '/api/v1/announcements' }, (reply) =>
        items(reply, parseAnnouncement),
      ),

    dismissAnnouncement: (announcementId) =>
      act(context, route`/api/v1/announcements/${announcementId}/dismiss`),
  };
}

function requestFor(timeline: Timeline): ApiRequest {
  switch (timeline.kind) {
    case 'home':
      return { path: '/api/v1/timelines/home' };
    case 'local':
      return { path: '/api/v1/timelines/public', query: { local: true } };
    case 'federated':
      return { path: '/api/v1/timelines/public' };
    case 'direct':
      return { path: '/api/v1/conversations' };
    case 'hashtag':
      return {
        path: route`/api/v1/timelines/tag/${timeline.tag}`,
        query: { local: timeline.localOnly || undefined },
      };
    case 'list':
      return { path: route`/api/v1/timelines/list/${timeline.listId}` };
  }
}

function parseList(value: unknown): { id: string; title: string } | undefined {
  const listId = id(fields(value).id);
  return listId === undefined ? undefined : { id: listId, title: text(fields(value).title) };
}
