import { failedWith } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import { compareIds } from '../ids.ts';
import { POSTS_PAGE_SIZE, SERVER_FACTS_SHORT_LIFE_MS } from '../limits.ts';
import type { DisabledFeeds, Reach } from '../parse/instance.ts';
import { fields, id, text } from '../parse/json.ts';
import { parseAnnouncement, parseConversation, parseUnlessBoost } from '../parse/post.ts';
import type { ApiRequest } from '../requester.ts';
import { canBeStreamed, channelOf } from '../stream/channels.ts';
import type { TimelinePage, TimelineProblem } from '../timeline-page.ts';
import type { Post, Timeline } from '../types.ts';
import { act, type ApiContext, optional, route } from './context.ts';
import { itemCursor, items, linkedCursor, page } from './paging.ts';
import { correctVisibility } from './post-visibility.ts';

type Endpoints = Pick<Api, 'lists' | 'timeline' | 'announcements' | 'dismissAnnouncement'>;

export function timelineEndpoints(context: ApiContext): Endpoints {
  return {
    lists: () =>
      optional(context, { feature: 'lists' }, { path: '/api/v1/lists' }, (reply) => items(reply, parseList)),

    timeline: (timeline, next) => readTimeline(context, timeline, next),

    announcements: () =>
      optional(context, { feature: 'announcements' }, { path: '/api/v1/announcements' }, (reply) =>
        items(reply, parseAnnouncement),
      ),

    dismissAnnouncement: (announcementId) =>
      act(context, route`/api/v1/announcements/${announcementId}/dismiss`),
  };
}

async function readTimeline(
  context: ApiContext,
  timeline: Timeline,
  next: string | undefined,
): Promise<TimelinePage | undefined> {
  const { send, facts, features } = context;
  const { quirks, disabledFeeds } = await facts.get(send, SERVER_FACTS_SHORT_LIFE_MS);
  const isStreamed =
    canBeStreamed(timeline) && !(timeline.kind === 'hashtag' && quirks.lacks.includes('hashtag-stream'));
  const { path, query } = requestFor(timeline);
  const probe = {
    feature: 'timeline',
    variant: channelOf(timeline).key,
    namesRecord: next !== undefined,
  } as const;
  return features.attempt<TimelinePage>(send, probe, async () => {
    try {
      const reply = await send({ path, query: { ...query, limit: POSTS_PAGE_SIZE, max_id: next } });
      const posts =
        timeline.kind === 'direct'
          ? page(reply, parseConversation, linkedCursor(reply, next))
          : page(reply, parseUnlessBoost, itemCursor(reply, next));
      await correctVisibility(context, posts?.items ?? []);
      posts?.items.sort((a, b) => compareIds(b.id, a.id));
      return posts && { ...posts, isStreamed, problem: disabledPart(timeline, disabledFeeds, posts.items) };
    } catch (error) {
      const isNamed = timeline.kind === 'list' || timeline.kind === 'hashtag';
      if (!isNamed || next !== undefined || !failedWith(error, 'gone')) throw error;
      // GoToSocial knows a hashtag only once it has been used.
      return { items: [], next, isStreamed, problem: timeline.kind === 'list' ? 'list-deleted' : undefined };
    }
  });
}

/** A disabled feed answers like an empty one. Moderators can still read it, which its posts then show. */
function disabledPart(
  timeline: Timeline,
  disabled: DisabledFeeds,
  posts: Post[],
): TimelineProblem | undefined {
  const isLocal = timeline.kind === 'local' || (timeline.kind === 'hashtag' && timeline.localOnly);
  if (!isLocal && timeline.kind !== 'federated' && timeline.kind !== 'hashtag') return undefined;
  const wanted: Reach[] = isLocal ? ['local'] : ['local', 'remote'];
  const shown = new Set(posts.map(({ author }) => (author.acct.includes('@') ? 'remote' : 'local')));
  const missing = disabled[timeline.kind === 'hashtag' ? 'hashtag' : 'live'].filter(
    (reach) => wanted.includes(reach) && !shown.has(reach),
  );
  return missing.length === wanted.length ? 'disabled' : missing[0] && `${missing[0]}-disabled`;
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
