import { describe, expect, test } from 'vitest';
import { MAX_FRAME_BYTES, MAX_WAITING_EVENTS } from '../../../src/main/mastodon/limits.ts';
import { settle } from '../../support/fake-clock.ts';
import { htmlPage, MASTODON, notification, scripted, status, TOKEN } from './scripted-server.ts';

const frame = (stream, event, payload) => JSON.stringify({ stream, event, payload: JSON.stringify(payload) });
const notified = (id, stream = 'user:notification') => frame([stream], 'notification', notification(id));
const errorFrame = (code) => JSON.stringify({ error: 'No', status: code });
const CATS = { kind: 'hashtag', tag: 'Cats', localOnly: false };

async function opened(kind, timelines, instance) {
  const server = scripted({}, instance);
  const seen = await server.stream(kind, timelines);
  const [channel] = server.channels;
  channel.onOpen();
  return { ...server, seen, channel };
}

describe('WebSocket', () => {
  test('goes to the streaming host, with the stream in the URL and the token in a header', async () => {
    const { channel } = await opened('websocket', [], {
      ...MASTODON,
      configuration: { urls: { streaming: 'wss://stream.example' } },
    });
    expect(channel.url).toBe('wss://stream.example/api/v1/streaming?stream=user:notification');
    expect(channel.headers.authorization).toBe(`Bearer ${TOKEN}`);
  });

  test('odd frames are skipped and logged without their content', async () => {
    const { channel, seen, logged } = await opened();
    for (const text of [
      'private',
      'null',
      frame(['user'], 'novel', 'private'),
      frame([], 'notification', 'private'),
      notified('1'),
    ]) {
      channel.onText(text);
    }
    expect(seen).toMatchObject({ events: [{ notification: { id: '1' } }], ends: [], signsOfLife: 5 });
    expect(logged.filter(([message]) => message === 'Stream event skipped')).toHaveLength(3);
    expect(JSON.stringify(logged)).not.toContain('private');
  });

  test('an error frame falls back to `user`, and a second one gives up', async () => {
    const { channel, channels, seen } = await opened();
    channel.onText(errorFrame(401));
    expect([channel.closed, channels[1].url]).toEqual([true, expect.stringMatching(/\?stream=user$/)]);
    channels[1].onOpen();
    channels[1].onText(errorFrame(401));
    expect(seen).toMatchObject({ opens: 2, ends: ['refused'] });
  });

  test('a refused timeline does not cost the notifications', async () => {
    const { channel, channels, seen } = await opened('websocket', [{ kind: 'list', listId: '9' }]);
    expect(channel).toMatchObject({ sent: [], pings: 1 });
    channel.onHeartbeat();
    expect(channel.sent).toEqual([{ type: 'subscribe', stream: 'list', list: '9' }]);
    channel.onText(errorFrame(401));
    expect([channels.length, seen.ends]).toEqual([1, []]);
  });

  test.each([
    [{ kind: 'rejected', status: 401 }, 'unauthorized'],
    [{ kind: 'rejected', status: 426 }, 'refused'],
    [{ kind: 'rejected', status: 502 }, 'down'],
    [{ kind: 'rejected', status: 429 }, 'down'],
    [{ kind: 'failed', failure: 'timeout' }, 'down'],
    [{ kind: 'closed' }, 'down'],
  ])('%j ends as %s', async (end, verdict) => {
    const { stream, channels } = scripted();
    const seen = await stream();
    channels[0].onEnd(end);
    expect([seen.ends, channels.length]).toEqual([[verdict], 1]);
  });

  test.each([
    ['Pleroma', [true]],
    ['Mitra', [false, true]],
    ['Sharkey', []],
  ])('for %s the token goes in the query: %j', async (name, expected) => {
    const { stream, channels, logged } = scripted({}, { version: `3.0.0 (compatible; ${name} 1.0)` });
    const seen = await stream();
    for (const channel of channels) channel.onEnd({ kind: 'rejected', status: 403 });
    expect(channels.map(({ url }) => url.includes(TOKEN))).toEqual(expected);
    expect(seen.ends).toEqual(['refused']);
    expect(JSON.stringify(logged)).not.toContain(TOKEN);
  });

  test('a channel is subscribed for as long as any watch needs it', async () => {
    const { channel, seen } = await opened('websocket', [CATS, { ...CATS }]);
    channel.onHeartbeat();
    seen.stream.setTimelines([CATS]);
    expect(channel.sent).toHaveLength(1);
    seen.stream.setTimelines([]);
    expect(channel.sent.map(({ type }) => type)).toEqual(['subscribe', 'unsubscribe']);
  });

  test('with the home timeline a notification still comes once', async () => {
    const { channel, seen } = await opened('websocket', [{ kind: 'home' }]);
    channel.onText(notified('1'));
    channel.onText(notified('1', 'user'));
    expect(seen.events).toHaveLength(1);
  });

  test('a notification overtakes a flood, of which the newest posts follow in order', async () => {
    const { channel, seen, clock } = await opened('websocket', [CATS]);
    for (let id = 1; id <= 3000; id++)
      channel.onText(frame(['hashtag', 'cats'], 'update', status(String(id))));
    channel.onText(
      JSON.stringify({ stream: ['hashtag', 'cats'], event: 'delete', payload: '115000000000000001' }),
    );
    channel.onText(notified('1'));
    expect(seen.events).toMatchObject([{ kind: 'notification' }]);
    await clock.advance(0);
    expect(seen.events).toHaveLength(1 + MAX_WAITING_EVENTS);
    expect(seen.events.slice(-2)).toMatchObject([
      { timeline: CATS, post: { id: '3000' } },
      { postId: '115000000000000001' },
    ]);
  });

  test('closed before the server is known, it never connects', async () => {
    const { client, channels } = scripted();
    client.openStream('websocket', {}).close();
    await settle();
    expect(channels).toEqual([]);
  });
});

describe('server-sent events', () => {
  test('an event may be split anywhere', async () => {
    const { channel, seen } = await opened('sse');
    const source = `:)\n:thump\nevent: notification\ndata: ${JSON.stringify(notification('1'))}\n\n`;
    for (const character of source) channel.onText(character);
    expect(channel.url).toMatch(/\/api\/v1\/streaming\/user\/notification$/);
    expect(seen.events).toMatchObject([{ notification: { id: '1' } }]);
  });

  test('an event without end is cut off', async () => {
    const { channel, seen } = await opened('sse');
    channel.onText(`data: ${'x'.repeat(MAX_FRAME_BYTES)}`);
    expect([channel.closed, seen.ends]).toEqual([true, ['down']]);
  });

  test("a timeline's request that falls silent is replaced, and the main one is left alone", async () => {
    const { channels, clock } = await opened('sse', [CATS]);
    channels[1].onOpen();
    await clock.advance(30_000);
    channels[1].onText(':thump\n');
    await clock.advance(42_000);
    expect(channels).toHaveLength(2);
    await clock.advance(3000);
    expect(channels.map(({ closed }) => Boolean(closed))).toEqual([false, true, false]);
  });

  test("a timeline's request comes back by itself, and goes with the stream", async () => {
    const { channels, seen, clock } = await opened('sse', [CATS]);
    channels[1].onEnd({ kind: 'closed' });
    await clock.advance(2000);
    expect(channels[2].url).toMatch(/\/streaming\/hashtag\?tag=Cats$/);
    channels[2].onEnd({ kind: 'rejected', status: 502 });
    seen.stream.close();
    expect([clock.pendingTimers, channels[0].closed, seen.ends]).toEqual([0, true, []]);
  });
});

describe('a remembered address', () => {
  test.each([
    ['ws://stream.example', 'wss://stream.example/api/v1/streaming'],
    ['ftp://stream.example', 'wss://home.example/api/v1/streaming'],
  ])('%s is checked as a new one is', async (streamingUrl, address) => {
    const server = scripted({}, undefined, { streamingUrl, software: 'mastodon' });
    await server.stream();
    expect([server.paths(), server.channels.map(({ url }) => url.split('?')[0])]).toEqual([[], [address]]);
  });

  test('is not used again when the server cannot confirm it', async () => {
    const down = { '/api/v2/instance': htmlPage(502), '/api/v1/instance': htmlPage(502) };
    const server = scripted(down, undefined, { streamingUrl: 'wss://stream.example', software: 'mastodon' });
    const first = await server.stream();
    await server.clock.advance(100);
    await server.stream();
    expect([first.ends, server.channels.map(({ closed }) => closed)]).toEqual([['down'], [true]]);
  });
});
