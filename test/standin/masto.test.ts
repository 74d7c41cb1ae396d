import { createHash } from 'node:crypto';
import { createOAuthAPIClient, createRestAPIClient, createStreamingAPIClient } from 'masto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PROFILE_NAMES, authorize, useStandin } from '../support/standin.ts';

async function start(options?) {
  const server = await useStandin(options);
  return { ...server, masto: createRestAPIClient({ url: server.url, accessToken: server.token }) };
}

describe('driven by masto.js', () => {
  test.each(PROFILE_NAMES)('%s: signs in and lists a mention', async (profile) => {
    const { url, script, masto } = await start({ profile });
    const redirectUri = 'http://127.0.0.1:9/done';
    const { clientId, clientSecret } = await masto.v1.apps.create({
      clientName: 'Test',
      redirectUris: redirectUri,
      scopes: 'read write',
    });
    const query = new URLSearchParams({
      response_type: 'code',
      client_id: clientId,
      redirect_uri: redirectUri,
      scope: 'read write',
      code_challenge: createHash('sha256').update('verifier').digest('base64url'),
      code_challenge_method: 'S256',
    });
    const { code } = await authorize(`${url}/oauth/authorize?${query.toString()}`, { follow: false });
    const oauth = createOAuthAPIClient({ url });
    const { accessToken } = await oauth.token.create({
      grantType: 'authorization_code',
      clientId,
      clientSecret,
      redirectUri,
      code,
      codeVerifier: 'verifier',
    });

    const signedIn = createRestAPIClient({ url, accessToken });
    const { id } = script.mention('bo', 'Lunch?');
    expect((await signedIn.v1.accounts.verifyCredentials()).username).toBe('ada');
    expect(await signedIn.v1.notifications.list({ limit: 5 })).toMatchObject([
      { id, type: 'mention', status: { content: expect.stringContaining('Lunch?') } },
    ]);

    await oauth.revoke({ clientId, clientSecret, token: accessToken });
    await expect(signedIn.v1.accounts.verifyCredentials()).rejects.toThrow();
  });

  test('pages through the whole history by Link', async () => {
    const { script, masto } = await start();
    const made = Array.from({ length: 95 }, () => script.mention('bo').id);
    const seen = [];
    for await (const page of masto.v1.notifications.list()) seen.push(...page.map(({ id }) => id));
    expect(seen).toEqual(made.reverse());
  });

  test('groups, counts, marks read and dismisses', async () => {
    const { script, user, masto } = await start();
    const post = script.post(user);
    for (const fan of script.crowd(30)) script.favourite(fan, post);
    const page = await masto.v2.notifications.list({ expandAccounts: 'partial_avatars' });
    const [group] = page.notificationGroups;
    expect([group.notificationsCount, page.accounts.length, page.partialAccounts.length]).toEqual([30, 1, 7]);
    expect(await masto.v2.notifications.$select(group.groupKey).accounts.fetch()).toHaveLength(30);
    expect(await masto.v1.notifications.unreadCount.fetch()).toEqual({ count: 30 });
    expect(await masto.v2.notifications.unreadCount.fetch()).toEqual({ count: 1 });

    await masto.v1.markers.create({ notifications: { lastReadId: group.pageMaxId } });
    expect(await masto.v2.notifications.unreadCount.fetch()).toEqual({ count: 0 });
    await masto.v2.notifications.$select(group.groupKey).dismiss();
    expect(script.notifications()).toEqual([]);
  });

  test('answers a follow request and a notification request', async () => {
    const { script, masto } = await start();
    script.requestFollow('bo');
    const [asker] = await masto.v1.followRequests.list();
    expect(await masto.v1.followRequests.$select(asker.id).authorize()).toMatchObject({ followedBy: true });
    await expect(masto.v1.followRequests.$select(asker.id).reject()).rejects.toMatchObject({
      statusCode: 404,
    });

    script.mention('cleo', 'Psst', { visibility: 'direct' });
    const [request] = await masto.v1.notifications.requests.list();
    expect(request).toMatchObject({ notificationsCount: '1', account: { acct: 'cleo' } });
    await masto.v1.notifications.requests.$select(request.id).accept();
    await expect.poll(() => script.notifications().map(({ type }) => type)).toEqual(['mention', 'follow']);
  });

  test('replies, acts on a post, filters and schedules', async () => {
    const { script, masto } = await start();
    await masto.v2.filters.create({
      title: 'Food',
      context: ['notifications'],
      keywordsAttributes: [{ keyword: 'café' }, { keyword: 'tea' }],
    });
    const { post } = script.mention('bo', 'Cafés or TEA?');
    const parent = masto.v1.statuses.$select(post.id);
    expect(await parent.favourite()).toMatchObject({
      favourited: true,
      filtered: [{ keywordMatches: ['TEA'] }],
    });
    expect((await parent.reblog()).reblog.id).toBe(post.id);
    const reply = await masto.v1.statuses.create({ status: '@bo yes', inReplyToId: post.id });
    expect((await parent.context.fetch()).descendants).toMatchObject([
      { id: reply.id, mentions: [{ acct: 'bo' }] },
    ]);

    const later = await masto.v1.statuses.create({
      status: 'Later',
      scheduledAt: '2999-01-01T00:00:00.000Z',
    });
    expect(await masto.v1.scheduledStatuses.list()).toMatchObject([{ params: { text: 'Later' } }]);
    await masto.v1.scheduledStatuses.$select(later.id).remove();
    expect(script.scheduled()).toEqual([]);
  });

  test('streams from the host that the instance names', async () => {
    const { masto, token, script, streams, url } = await start({ separateStreaming: true });
    const streamingApiUrl = (await masto.v2.instance.fetch()).configuration.urls.streaming;
    expect(new URL(streamingApiUrl).port).not.toBe(new URL(url).port);
    const client = createStreamingAPIClient({ streamingApiUrl, accessToken: token, retry: false });
    onTestFinished(() => client.close());
    const next = client.user.notification.subscribe().values().next();
    await expect.poll(streams.listening).toBe(true);
    const { id } = script.follow('bo');
    expect((await next).value).toMatchObject({ event: 'notification', payload: { id, type: 'follow' } });
  });
});
