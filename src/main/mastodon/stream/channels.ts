import type { Timeline } from '../types.ts';

/** What the streaming API calls a stream. */
export interface Channel {
  /** The same for all that name this channel, a frame's `stream` field included. */
  key: string;
  name: string;
  parameters: Record<string, string>;
}

export const channelKey = (parts: string[]): string => parts.join(':').normalize('NFKC').toLowerCase();

function channel(name: string, parameters: Record<string, string> = {}): Channel {
  return { key: channelKey([name, ...Object.values(parameters)]), name, parameters };
}

export const NOTIFICATIONS = channel('user:notification');
/** Notifications together with the home timeline. */
export const USER = channel('user');

/** Mastodon's streaming server strips these from a tag, and then listens to another tag or to none. */
export const canBeStreamed = (timeline: Timeline): boolean =>
  timeline.kind !== 'hashtag' || !/[\p{M}・]/u.test(timeline.tag.normalize('NFKC'));

export function channelOf(timeline: Timeline): Channel {
  switch (timeline.kind) {
    case 'home':
      return USER;
    case 'local':
      return channel('public:local');
    case 'federated':
      return channel('public');
    case 'direct':
      return channel('direct');
    case 'hashtag':
      return channel(timeline.localOnly ? 'hashtag:local' : 'hashtag', { tag: timeline.tag });
    case 'list':
      return channel('list', { list: timeline.listId });
  }
}
