/** The client against the stand-in, over real sockets. */
import { createECDH, randomBytes } from 'node:crypto';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { htmlToText } from '../../../src/main/inbox/rich-text.ts';
import { createClient } from '../../../src/main/mastodon/client.ts';
import { systemClock } from '../../../src/main/runtime/system.ts';
import { HOUR_MS } from '../../../src/shared/time.ts';
import { NOTIFICATION_TYPES } from '../../../src/shared/notification-types.ts';
import { PROFILE_NAMES, PROFILES, useStandin } from '../../support/standin.ts';
import { realTransport } from '../network/support/harness.ts';

async function connect(options = {}, scopes?) {
  const server = await useStandin(options);
  const { transport, log } = realTransport();
  const token = server.script.token(server.user, scopes);
  const hooks = { onUnauthorized: vi.fn(), onRateLimited: vi.fn() };
  const client = createClient({ origin: server.url, token, transport, clock: systemClock, log, ...hooks });

  function listen(kind, timelines = []) {
    const seen = { events: [], end: undefined, opens: 0 };
    const stream = client.openStream(kind, {
      onOpen: () => seen.opens++,
      onAlive() {},
      onEvent: (event) => seen.events.push(event),
      onEnd: (end) => (seen.end = end),
    });
    stream.setTimelines(timelines);
    onTestFinished(() => stream.close());
    return seen;
  }
  const listening = () => expect.poll(() => server.streams.listening(server.user)).toBe(true);
  return { ...server, token, client, api: client.foreground, listen, listening, ...hooks };
}

const ids = (items) => items.map(({ id }) => id);

async function readAll(readPage) {
  const items = [];
  let next;
  do {
    const page = await readPage(next);
    items.push(...page.items);
    next = page.next;
  } while (next !== undefined);
  return items;
}

describe.each(PROFILE_NAMES)('%s', (profile) => {
  const { features, quirks, software } = PROFILES[profile];
  const groups = features.has('grouped') && !quirks.has('uuid-groups');

  test('is recognised, has what it has, and is not asked twice for the rest', async () => {
    const { api, script, requests, user } = await connect({ profile });
    script.mention('bo');
    script.filter('spoiler');
    expect(await api.server()).toMatchObject({ software });
    expect(await api.self()).toMatchObject({ id: user.id });

    const readExtras = () => Promise.all([api.groups(), api.unreadGroups(), api.marker(), api.policy()]);
    const expected = [groups, groups, features.has('markers'), features.has('policy')];
    expect((await readExtras()).map((answer) => answer !== undefined)).toEqual(expected);
    const hasFilters =
      (features.has('filters-v1') || features.has('filters-v2')) && !quirks.has('empty-filters');
    expect(await api.filters()).toMatchObject(
      hasFilters ? [{ keywords: [{ phrase: 'spoiler', wholeWord: true }] }] : [],
    );

    const before = requests.length;
    await readExtras();
    expect(requests.length - before).toBe(expected.filter(Boolean).length);
  });

  test('walking back gives every notification, newest first', async () => {
    const { api, script, user } = await connect({ profile });
    const post = script.post(user, 'Tomatoes & <beans>');
    for (const fan of script.crowd(100)) script.favourite(fan, post);
    script.boost('bo', post);
    const mention = script.mention('cleo');

    const items = await readAll((next) => api.notifications({ next }));
    const listed = script.notifications().slice(0, quirks.has('latest-64-only') ? 64 : undefined);
    expect([...new Set(ids(items))]).toEqual(ids(listed));
    expect(items[1]).toMatchObject({ type: 'reblog', post: { id: post.id } });
    expect(htmlToText(items[1].post.html)).toBe('Tomatoes & <beans>');
    expect(ids((await api.notifications({ importantOnly: true })).items)).toContain(mention.id);
  });

  test.runIf(features.has('markers'))('the marker comes back as it was written', async () => {
    const { api, script } = await connect({ profile });
    const { id } = script.mention('bo');
    expect(await api.marker()).toEqual({ lastReadId: undefined });
    await api.writeMarker(id);
    expect(await api.marker()).toMatchObject({ lastReadId: id });
  });

  test('dismissing deletes that group alone, or says that it cannot', async () => {
    const { api, script, user } = await connect({ profile });
    const post = script.post(user);
    for (const fan of script.crowd(3)) script.favourite(fan, post);
    const [first, second] = [script.mention('bo'), script.mention('cleo')];
    const favourites = (await api.notifications()).items.slice(2);
    const key = favourites[0].groupKey ?? `favourite-${post.id}`;
    const targets = [
      { key, type: 'favourite', postId: post.id, ids: ids(favourites), wholeGroup: true },
      {
        key: `ungrouped-${first.id}`,
        type: 'mention',
        postId: first.post.id,
        ids: [first.id],
        wholeGroup: true,
      },
    ];
    const able = features.has('dismiss') || features.has('grouped');
    for (const target of [...targets, ...targets]) expect(await api.dismiss(target)).toBe(able);
    expect(script.notifications()).toHaveLength(able ? 1 : 5);
    expect(script.notifications()[0]).toBe(second);
  });

  test.each(['websocket', 'sse'])('%s delivers or is refused', async (kind) => {
    const { script, listen, listening } = await connect({ profile });
    const seen = listen(kind);
    if (!features.has(kind)) return expect.poll(() => seen.end).toBe('refused');
    await listening();
    const { id } = script.mention('bo');
    await expect
      .poll(() => seen.events)
      .toMatchObject([{ kind: 'notification', notification: { id, type: 'mention' } }]);
  });

  test("a proxy's page signs nobody out, and a revoked token does", async () => {
    const { api, script, faults, token, onUnauthorized } = await connect({ profile });
    await api.server();
    faults.proxyPage(401);
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'unavailable' });
    script.revoke(token);
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'unauthorized' });
    expect(onUnauthorized).toHaveBeenCalledOnce();
  });
});

describe('Mastodon', () => {
  test('every type is read, and an unknown one is worded by the server', async () => {
    const { api, script } = await connect();
    await api.server();
    for (const type of [...NOTIFICATION_TYPES, 'future']) script.notify(type);
    const { items } = await api.notifications();
    expect(items.map(({ type }) => type)).toEqual(script.notifications().map(({ type }) => type));
    expect(items[0]).toMatchObject({ type: 'future', detail: { kind: 'fallback' } });
  });

  test("groups and a group's people are paged", async () => {
    const { api, script, user } = await connect();
    const post = script.post(user);
    for (const fan of script.crowd(90)) script.favourite(fan, post);
    for (const fan of script.crowd(85)) script.mention(fan);
    const groups = await readAll((next) => api.groups(next));
    const favourites = groups.find(({ type }) => type === 'favourite');
    expect(new Set(groups.map(({ key }) => key)).size).toBe(86);
    expect(favourites).toMatchObject({ count: 90, post: { id: post.id }, actors: { length: 8 } });
    expect(await readAll((next) => api.groupActors(favourites.key, next))).toHaveLength(90);
  });

  test.each(['mastodon', 'mastodon-4.3-alpha'])(
    'on %s the policy holds a mention until its request is accepted',
    async (profile) => {
      const { api, script } = await connect({ profile });
      expect((await api.writePolicy('for_not_following', 'filter')).rules.for_not_following).toBe('filter');
      const { id, from } = script.mention('bo');
      expect((await api.notificationsFrom(from.id)).items).toMatchObject([{ id, held: true }]);
      const [request] = (await api.requests()).items;
      await api.answerRequests([request.id], true);
      await expect.poll(() => api.requestsMerged()).toBe(true);
      expect((await api.notifications()).items).toMatchObject([{ id, held: false }]);
      await api.answerRequests([request.id], true);
    },
  );

  test('actions on people, posts and announcements reach the server', async () => {
    const { api, script } = await connect();
    const { from, post } = script.mention('bo');
    script.requestFollow('bo');
    expect(ids((await api.followRequests()).items)).toEqual([from.id]);
    await api.act({ action: 'accept', targetId: from.id });
    await api.act({ action: 'follow', targetId: from.id });
    expect(await api.relationships([from.id])).toEqual([
      {
        personId: from.id,
        following: true,
        followedBy: true,
        notifying: false,
        requested: false,
        mutedOrBlocked: false,
      },
    ]);

    for (const toggle of ['favourited', 'boosted', 'bookmarked', 'threadMuted']) {
      for (const on of [true, false]) {
        await api.togglePost(post.id, toggle, on);
        await expect.poll(() => api.post(post.id)).toMatchObject({ [toggle]: on });
      }
    }
    await api.dismissAnnouncement(script.announce('Maintenance').id);
    expect(await api.announcements()).toMatchObject([{ read: true }]);
    await api.clear();
    expect(script.notifications()).toEqual([]);
  });

  test('a reply is posted, scheduled, moved and cancelled', async () => {
    const { api, script, user, client } = await connect();
    const reply = {
      text: '@bo Yes',
      spoilerText: '',
      visibility: 'direct',
      inReplyToId: script.mention('bo').post.id,
    };
    const posted = await api.publish(reply, 'a');
    expect((await api.postsBy(user.id)).items).toMatchObject([{ id: posted.id, visibility: 'direct' }]);
    await expect(api.publish({ ...reply, text: 'x'.repeat(501) }, 'b')).rejects.toMatchObject({
      failure: 'refused',
      facts: { reason: expect.stringContaining('500') },
    });

    const scheduledAt = client.serverNow() + HOUR_MS;
    const { id, scheduled } = await api.publish({ ...reply, scheduledAt }, 'c');
    await api.reschedule(id, scheduledAt + HOUR_MS);
    expect([posted.scheduled, scheduled]).toEqual([false, true]);
    expect((await api.scheduledPosts()).items).toMatchObject([
      { id, scheduledAt: scheduledAt + HOUR_MS, inReplyToId: reply.inReplyToId },
    ]);
    await api.cancelScheduled(id);
    expect(script.scheduled()).toEqual([]);
  });

  test.each(['websocket', 'sse'])('watches over %s, from a streaming host of its own', async (kind) => {
    const { api, script, user, streams, listen } = await connect({ separateStreaming: true });
    const list = script.list('Friends', ['bo']);
    const timelines = [
      { kind: 'hashtag', tag: 'bees', localOnly: true },
      { kind: 'list', listId: list.id },
      { kind: 'home' },
      { kind: 'local' },
      { kind: 'federated' },
      { kind: 'direct' },
    ];
    const seen = listen(kind, [...timelines, { kind: 'list', listId: '999' }]);
    await expect
      .poll(() => streams.connections.flatMap((connection) => [...connection.streams]))
      .toHaveLength(7);

    const post = script.post('bo', 'Look, #Bees');
    const whisper = script.post('bo', `@${user.acct} Psst`, { visibility: 'direct' });
    for (const timeline of timelines) {
      const { id } = timeline.kind === 'direct' ? whisper : post;
      await expect
        .poll(() => seen.events)
        .toContainEqual({ kind: 'post', timeline, post: expect.objectContaining({ id }) });
      expect(ids((await api.timeline(timeline)).items)).toContain(id);
    }
    script.delete(post);
    await expect.poll(() => seen.events).toContainEqual({ kind: 'post-deleted', postId: post.id });
    expect(seen.events.filter((event) => event.kind === 'notification')).toHaveLength(1);
    expect([seen.opens, await api.lists()]).toEqual([1, [{ id: list.id, title: 'Friends' }]]);
  });

  test.each(['websocket', 'sse'])('without `user:notification`, %s takes `user`', async (kind) => {
    const { script, faults, listen, listening } = await connect();
    faults.refusedStreams = ['user:notification'];
    const seen = listen(kind);
    await listening();
    const { id } = script.favourite('bo', script.post('ada'));
    await expect.poll(() => seen.events).toMatchObject([{ notification: { id } }]);
  });

  test('a token without the scope for markers still has notifications', async () => {
    const { api, script, onUnauthorized } = await connect({}, 'read:notifications');
    script.mention('bo');
    expect([await api.marker(), await api.filters()]).toEqual([undefined, []]);
    expect((await api.groups()).items).toHaveLength(1);
    expect(onUnauthorized).not.toHaveBeenCalled();
  });

  test('a push subscription is made, changed and removed', async () => {
    const { api } = await connect();
    const keys = {
      p256dh: createECDH('prime256v1').generateKeys('base64url'),
      auth: randomBytes(16).toString('base64url'),
    };
    const endpoint = 'https://relay.example/up';
    const made = await api.createPush({ endpoint, keys, alerts: ['mention'], policy: 'all' });
    expect(made).toEqual({ endpoint, standard: true, alerts: ['mention'], policy: 'all' });
    await api.updatePush({ alerts: ['follow'], policy: 'followed' });
    expect(await api.readPush()).toMatchObject({ alerts: ['follow'], policy: 'followed' });
    await api.deletePush();
    expect(await api.readPush()).toBeUndefined();
  });

  test('a 429 holds every request', async () => {
    const { api, client, faults, requests, onRateLimited } = await connect();
    faults.rateLimit(HOUR_MS / 2);
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'rate-limited' });
    await expect(api.self()).rejects.toMatchObject({ failure: 'rate-limited' });
    expect(requests).toHaveLength(1);
    expect(client.limitedUntil()).toBeGreaterThan(Date.now() + HOUR_MS / 4);
    expect(onRateLimited).toHaveBeenCalledOnce();
  });
});
