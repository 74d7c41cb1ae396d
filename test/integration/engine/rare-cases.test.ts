/** Faults that the simulation found. A seed's run changes with the engine, so each is kept as a script. */
import { expect, test } from 'vitest';
import { closeRequest } from '../../../demo/model/requests.ts';
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { useEngine } from '../../support/engine.ts';

const newestIds = (app) => app.rows().map(({ newestId }) => newestId);

test('opening the popover takes away the oldest row if it has gone', async () => {
  const app = await useEngine();
  const [oldest, newest] = [app.script.mention('bo'), app.script.mention('cleo')];
  app.script.read();
  await app.start();

  app.script.dismiss(oldest);
  app.engine.setPopoverOpen(true);
  await app.pass(15 * SECOND_MS);
  expect(newestIds(app)).toEqual([newest.id]);
});

test('polling does not keep an undone favourite at the head of its group', async () => {
  const app = await (await useEngine({ profile: 'friendica' })).start();
  const post = app.script.post(app.server.user);
  const older = app.script.favourite('bo', post);
  app.script.favourite('cleo', post);
  await app.within(MINUTE_MS, () => app.rows()[0]?.count === 2);

  app.script.unfavourite('cleo', post);
  await app.pass(15 * SECOND_MS);
  await app.within(30 * SECOND_MS, () => app.server.requests.at(-1).at === app.clock.now());
  app.engine.setPopoverOpen(true);
  await app.pass(SECOND_MS);
  expect(newestIds(app)).toEqual([older.id]);
});

test('one large group does not hide the end of the list, below which nothing can be unread', async () => {
  const app = await (await useEngine()).start();
  const mention = app.script.mention('bo');
  const post = app.script.post(app.server.user);
  for (const fan of app.script.crowd(6)) app.script.favourite(fan, post);
  await app.within(SECOND_MS, () => app.status().unread === 2);

  app.script.dismiss(mention);
  await app.within(6 * MINUTE_MS, () => app.status().unread === 1);
});

test('a mention below ten pages of favourites is listed and counted after a restart', async () => {
  const app = await useEngine({ profile: 'friendica' });
  const mention = app.script.ago(20 * MINUTE_MS, () => app.script.mention('bo'));
  const post = app.script.post(app.server.user);
  app.script.ago(10 * MINUTE_MS, () =>
    app.script.crowd(320).forEach((fan) => app.script.favourite(fan, post)),
  );
  await app.start();
  await app.quit();
  await app.start();

  expect(newestIds(app)).toContain(mention.id);
  expect(app.status().unread).toBe(2);
});

test('the marker does not pass a notification whose sender is still being looked up', async () => {
  const app = await useEngine();
  app.script.mention('cleo');
  app.script.read();
  await app.start();
  app.setRules({ bannersFrom: 'following' });
  const first = app.script.mention('bo');
  await app.pass(MINUTE_MS);

  app.faults.fail(503, { path: '/api/v1/accounts/relationships', times: Infinity });
  app.script.mention('stranger');
  const last = app.script.mention('bo');
  await app.within(SECOND_MS, () => newestIds(app).includes(last.id));
  for (const { groupKey } of [first, last]) app.send('markRead', { key: groupKey });
  await app.pass(2 * SECOND_MS);
  expect(app.script.marker()).toBe(first.id);
});

test('the marker reaches what was read, although the newest of it was undone before REST showed it', async () => {
  const app = await useEngine();
  const post = app.script.post(app.server.user);
  const kept = app.script.favourite('bo', post);
  await app.start();
  const undone = app.script.favourite('cleo', post);
  await app.within(SECOND_MS, () => newestIds(app).includes(undone.id));

  app.script.unfavourite('cleo', post);
  app.send('markRead', { key: kept.groupKey });
  await app.within(2 * SECOND_MS, () => app.script.marker() === kept.id);
});

test('a row that was dismissed twice stays away when the first dismissal is sent last', async () => {
  const app = await (await useEngine({ profile: 'gotosocial' })).start();
  const post = app.script.post(app.server.user);
  for (const fan of ['bo', 'cleo']) {
    const { id } = app.script.favourite(fan, post);
    await app.within(SECOND_MS, () => newestIds(app).includes(id));
    app.send('dismiss', { key: app.rows()[0].key });
  }
  app.faults.fail(503, { method: 'POST' });

  await app.pass(MINUTE_MS);
  expect(app.engine.view().accounts[0].unsent).toBe(0);
  expect(app.rows()).toEqual([]);
});

test('a dismissal spares a new member that a page of other news has pushed down', async () => {
  const app = await useEngine({ profile: 'hollo' });
  const [post, other] = [app.script.post(app.server.user), app.script.post(app.server.user)];
  app.script.favourite('bo', post);
  await app.start();
  app.send('dismiss', { key: app.rows()[0].key });
  const unseen = app.script.favourite('cleo', post);
  for (const fan of app.script.crowd(90)) app.script.favourite(fan, other);

  await app.pass(10 * SECOND_MS);
  expect(app.engine.view().accounts[0].unsent).toBe(0);
  expect(app.script.notifications().includes(unseen)).toBe(true);
});

test("two of a proxy's pages do not pass for a server without a marker for long", async () => {
  const app = await useEngine();
  app.faults.proxyPage(200, { path: '/api/v1/markers', times: 2 });
  app.script.mention('bo');
  await app.start();

  app.script.read();
  await app.within(6 * MINUTE_MS, () => app.status().unread === 0);
});

test("two of a proxy's pages do not switch off the rule about senders", async () => {
  const app = await (await useEngine()).start();
  app.setRules({ bannersFrom: 'following' });
  app.faults.proxyPage(200, { path: '/api/v1/accounts/relationships', times: 2 });
  app.script.mention('stranger');

  await app.pass(MINUTE_MS);
  expect([app.status().unread, app.alerts]).toEqual([1, []]);
});

test("a proxy's page and then a 404 do not pass for an account without filters", async () => {
  const app = await useEngine({ profile: 'mastodon-3.5' });
  app.script.filter('finale', { action: 'hide' });
  app.faults.proxyPage(200, { path: '/api/v2/filters' });
  await app.start();

  app.script.mention('bo', 'About the finale');
  await app.pass(MINUTE_MS);
  expect(app.alerts).toEqual([]);
});

test('one refusal does not take away the filters that are known', async () => {
  const app = await useEngine({ profile: 'mastodon-3.5' });
  app.script.filter('finale', { action: 'hide' });
  await app.start();
  app.faults.fail(403, { path: '/api/v1/filters' });
  app.engine.setPopoverOpen(true);
  await app.pass(SECOND_MS);

  app.script.mention('bo', 'About the finale');
  await app.pass(SECOND_MS);
  expect(app.alerts).toEqual([]);
});

test('a marker that the server was seen to have is not written on the word of a lagging replica', async () => {
  const app = await (await useEngine()).start();
  const read = app.script.mention('bo');
  await app.pass(MINUTE_MS);
  app.faults.fail(503, { method: 'POST', path: '/api/v1/markers', times: Infinity });
  app.send('markAllRead');
  await app.pass(MINUTE_MS);
  app.script.read(read);
  app.engine.setPopoverOpen(true);
  await app.pass(0);

  app.faults.heal();
  app.faults.replicaLagMs = 5 * MINUTE_MS;
  const later = app.script.mention('cleo');
  app.script.read(later);
  await app.within(2 * MINUTE_MS, () => app.engine.view().accounts[0].unsent === 0);
  expect(app.script.marker()).toBe(later.id);
});

test('dismissing one edit of a post spares a later one', async () => {
  const app = await useEngine({ profile: 'hollo' });
  const post = app.script.post('bo');
  app.script.boost(app.server.user, post);
  app.script.edit(post, 'First edit');
  await app.start();
  app.send('dismiss', { key: app.rows()[0].key });
  app.script.edit(post, 'Second edit');
  const [later] = app.script.notifications();

  await app.pass(10 * SECOND_MS);
  expect(app.script.notifications()).toEqual([later]);
});

test('a clock that is set back into a pause brings the pause back', async () => {
  const app = await (await useEngine()).start();
  app.send('pause', { until: app.clock.now() + 10 * SECOND_MS });
  await app.within(15 * SECOND_MS, () => !app.engine.status().quiet);

  app.clock.jump(-2 * SECOND_MS);
  expect(app.engine.status().quiet?.reason).toBe('paused');
});

test('a first reading of the marker counts, although no notifications came with it and a replica then lags', async () => {
  const app = await useEngine();
  const { post } = app.script.mention('bo');
  await app.pass(10 * MINUTE_MS);
  app.script.read();
  app.faults.hang({ path: '/api/v1/notifications' });
  app.engine.start();
  await expect.poll(() => app.server.requests.map(({ path }) => path)).toContain('/api/v1/markers');
  // By the time of this answer, the earlier one has been taken in.
  await app.send('loadPost', { postId: post.id });

  app.faults.replicaLagMs = 5 * MINUTE_MS;
  app.engine.wake();
  await app.within(5 * SECOND_MS, () => app.rows().length === 1);
  expect([app.status().unread, app.alerts]).toEqual([0, []]);
});

test('an id that commits late is found although the clock is fast and the server does not tell its time', async () => {
  const app = await useEngine({ profile: 'snac' });
  const { world, profile } = app.server;
  world.now = () => app.clock.now() - 20 * MINUTE_MS;
  world.profile = { ...profile, page: { usual: 1, most: 4 } };
  await app.start();
  const { commit } = app.script.late(() => app.script.mention('bo'));
  for (const fan of app.script.crowd(6)) app.script.mention(fan);
  await app.within(31 * SECOND_MS, () => app.announcedIds().length === 6);
  await app.pass(31 * SECOND_MS);

  commit();
  await app.within(6 * MINUTE_MS, () => app.announcedIds().length === 7);
});

test('a filter that is made while all is read covers its row before the popover opens', async () => {
  const app = await useEngine();
  app.script.read(app.script.mention('bo', 'A spider'));
  await app.start();
  app.script.filter('spider', { action: 'warn' });
  await app.within(6 * MINUTE_MS, () => app.rows()[0].post.filteredBy);
});

test('a failed banner is tried again although a replica that lags hides its notification once', async () => {
  const app = await useEngine();
  app.server.world.profile = { ...app.server.profile, page: { usual: 1, most: 4 } };
  const [post, other] = [app.script.post(app.server.user), app.script.post(app.server.user)];
  await app.start();
  await app.pass(31 * SECOND_MS);
  const { show } = app.banners;
  app.banners.show = async () => {
    app.banners.show = show;
    throw new Error('No reply');
  };
  app.faults.replicaLagMs = 8 * SECOND_MS;
  const { id } = app.script.boost('bo', post);
  for (const fan of app.script.crowd(8)) app.script.favourite(fan, other);
  await app.within(6 * MINUTE_MS, () => app.announcedIds().includes(id));
});

test('a banner that has waited for its turn does not sound if its type has been made silent since', async () => {
  const app = await (await useEngine()).start();
  app.setRules({ types: { favourite: 'sound' } });
  const post = app.script.post(app.server.user);
  app.script.favourite('bo', post);
  await app.within(SECOND_MS, () => app.alerts[0]?.sound);
  app.engine.bannerGone(app.account, app.alerts[0].key);
  const { id } = app.script.favourite('cleo', post);
  await app.pass(SECOND_MS);

  app.setRules({ types: { favourite: 'silent' } });
  await app.within(MINUTE_MS, () => app.announcedIds().includes(id));
  expect(app.alerts.at(-1).sound).toBe(false);
});

test('a watched post that is deleted unheard goes although the clock was set back since it came', async () => {
  const app = await (await useEngine()).start();
  app.setRules({ watches: [{ kind: 'hashtag', tag: 'art' }] });
  await app.pass(SECOND_MS);
  const post = app.script.post('bo', 'New #art');
  await app.within(5 * SECOND_MS, () => app.status().unread === 1);

  app.faults.outage = true;
  app.clock.jump(-30 * MINUTE_MS);
  app.script.delete(post);
  app.faults.heal();
  await app.within(MINUTE_MS, () => app.status().unread === 0);
});

test('senders who are asked about one by one are all judged, although every other request fails', async () => {
  const app = await (await useEngine({ profile: 'snac' })).start();
  app.setRules({ bannersFrom: 'following' });
  const { transport } = app.parts;
  const { request } = transport;
  let lookups = 0;
  transport.request = (input) => {
    const path = '/api/v1/accounts/relationships';
    if (input.url.includes(path) && ++lookups % 2 === 0) app.faults.fail(503, { path });
    return request(input);
  };
  for (const stranger of app.script.crowd(13)) app.script.mention(stranger);

  await app.within(15 * MINUTE_MS, () => app.status().unread === 13);
  await app.pass(10 * SECOND_MS);
  expect(app.alerts).toEqual([]);
});

test("a dismissal spares a new member that only Hollo's list of groups shows", async () => {
  const app = await useEngine({ profile: 'hollo' });
  const post = app.script.post(app.server.user);
  app.script.favourite('bo', post);
  await app.start();
  const { transport } = app.parts;
  const { request } = transport;
  let unseen;
  transport.request = (input) => {
    if (input.url.includes('/api/v2/notifications?')) unseen ??= app.script.favourite('cleo', post);
    return request(input);
  };

  app.send('dismiss', { key: app.rows()[0].key });
  await app.pass(10 * SECOND_MS);
  expect(app.script.notifications().includes(unseen)).toBe(true);
});

test('what a lagging replica left out of an older page is found, however far down it lies', async () => {
  const app = await (await useEngine()).start();
  await app.quit();
  const post = app.script.post(app.server.user);
  const fans = app.script.crowd(260);
  for (const fan of fans) app.script.follow(app.server.user, fan);
  const made = fans.map((fan) => app.script.favourite(fan, post));
  const { transport } = app.parts;
  const { request } = transport;
  transport.request = (input) => {
    if (input.url.includes('max_id') && app.clock.now() - made[0].createdAt < SECOND_MS)
      app.faults.replicaLagMs = 2 * SECOND_MS;
    return request(input);
  };
  await app.start();

  await app.within(2 * MINUTE_MS, () => app.announcedIds().length === made.length);
});

test('a banner that has failed twice comes back as soon as one that never did', async () => {
  const app = await (await useEngine()).start();
  const { show } = app.banners;
  let failures = 2;
  app.banners.show = (alert) => (failures-- > 0 ? Promise.reject(new Error('No reply')) : show(alert));
  const post = app.script.post(app.server.user);
  app.script.favourite('bo', post);
  await app.within(MINUTE_MS, () => app.alerts.length === 1);

  app.engine.bannerGone(app.account, app.alerts[0].key);
  app.script.favourite('cleo', post);
  await app.within(61 * SECOND_MS, () => app.alerts.length === 2);
});

test('a mention is announced whose request came and was accepted unseen, far below the newest page', async () => {
  const app = await (await useEngine()).start();
  await app.quit();
  const held = app.script.mention('stranger', 'Psst', { visibility: 'direct' });
  const post = app.script.post(app.server.user);
  for (const fan of app.script.crowd(90)) app.script.favourite(fan, post);
  await app.clock.advance(10 * MINUTE_MS);
  app.script.favourite('bo', post);
  app.faults.fail(503, { path: '/api/v2/notifications/policy', times: Infinity });
  await app.start();
  await app.quit();

  app.faults.heal();
  app.script.acceptRequest(held.from);
  await app.clock.advance(MINUTE_MS);
  await app.start();
  await app.within(5 * SECOND_MS, () => app.announcedIds().includes(held.id));
});

test('the marker does not pass what a lagging replica leaves out of the list after a restart', async () => {
  const app = await (await useEngine()).start();
  await app.pass(31 * SECOND_MS);
  const [, newer] = [app.script.mention('bo'), app.script.mention('cleo')];
  await app.within(SECOND_MS, () => app.status().unread === 2);
  app.send('markRead', { key: newer.groupKey });
  await app.quit();

  app.faults.replicaLagMs = 5 * SECOND_MS;
  await app.start();
  await app.pass(MINUTE_MS);
  expect([app.script.marker(), app.status().unread]).toEqual([undefined, 1]);
});

test('the marker does not pass the oldest members of a group, to which the pages did not go on', async () => {
  const app = await (await useEngine({ profile: 'mastodon-4.3' })).start();
  const post = app.script.post(app.server.user);
  const [oldest, ...fans] = app.script.crowd(90);
  app.script.favourite(oldest, post);
  const boost = app.script.boost('bo', post);
  await app.within(SECOND_MS, () => app.status().unread === 2);
  app.send('markRead', { key: boost.groupKey });
  await app.quit();

  for (const fan of fans) app.script.favourite(fan, post);
  await app.clock.advance(10 * MINUTE_MS);
  app.script.boost('cleo', post);
  await app.start();
  await app.quit();
  await app.start();
  await app.pass(5 * SECOND_MS);
  expect(app.script.marker()).toBeUndefined();
});

test('a request that was dismissed elsewhere is looked into twice, and no more', async () => {
  const app = await useEngine();
  const held = app.script.mention('stranger', 'Psst', { visibility: 'direct' });
  await app.start();
  const before = app.server.requests.length;
  // As a dismissal in bulk does, which leaves the notifications held back.
  closeRequest(app.server.user, held.from);

  await app.pass(7 * MINUTE_MS);
  expect(app.server.requests.slice(before).filter(({ path }) => path.endsWith('/merged'))).toHaveLength(2);
});
