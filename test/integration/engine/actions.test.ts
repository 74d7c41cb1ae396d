import { expect, test } from 'vitest';
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { startEngine } from '../../support/engine.ts';

const offered = ({ actions }) => actions.map(({ action }) => action);
const choose = (app, row, name) =>
  app.send(
    'act',
    row.actions.find(({ action }) => action === name),
  );

async function arrival(app, notification) {
  const row = () => app.rows().find(({ newestId }) => newestId === notification.id);
  const banner = () => app.alerts.find(({ ids }) => ids.includes(notification.id));
  await app.within(MINUTE_MS, () => row() && banner());
  return { row: row(), banner: banner() };
}

test('the user is never offered to mute or block themselves', async () => {
  const app = await startEngine();
  const { user } = app.server;
  const { row } = await arrival(
    app,
    app.script.notify('poll', { from: user, post: app.script.post(user, 'Tea?', { poll: ['Yes', 'No'] }) }),
  );
  expect(offered(row)).toEqual(['favourite', 'boost', 'bookmark', 'mute-thread']);

  const warning = await arrival(app, app.script.notify('moderation_warning'));
  app.send('act', { action: 'mute', targetId: user.id });
  expect(app.rows().map(({ id }) => id)).toContain(warning.row.id);
});

test('a 403 that has passed by the next request loses no decision', async () => {
  const app = await startEngine();
  const mention = app.script.mention('bo');
  const { row } = await arrival(app, mention);
  app.faults.fail(403, { method: 'POST' });
  choose(app, row, 'favourite');
  await app.within(SECOND_MS, () => mention.post.favouritedBy.has(app.server.user));
  expect(app.onScreen.has('not-sent')).toBe(false);
});

test('neither row nor banner offers what snac lacks', async () => {
  const app = await startEngine({ profile: 'snac' });
  const { row, banner } = await arrival(app, app.script.mention('bo'));
  expect(offered(row)).toEqual(['favourite', 'boost', 'bookmark', 'block']);
  expect(offered(banner)).toEqual(['mark-read', 'favourite']);
});

test('"Muted" is said only once the server has taken it, and goes with the account', async () => {
  const app = await startEngine();
  const notices = () => app.engine.view().notices.map(({ message }) => message);
  const { row } = await arrival(app, app.script.mention('bo'));
  app.faults.fail(422, { path: /\/mute$/ });
  choose(app, row, 'mute');
  await app.pass(SECOND_MS);
  expect(notices()).toEqual([expect.stringContaining('could not be muted')]);
  choose(app, row, 'mute');
  await app.within(SECOND_MS, () => notices().includes('Muted @bo'));

  app.storage.accounts.update(() => []);
  expect(notices()).toEqual([]);
});

test('a decision that keeps getting 500 delays no other', async () => {
  const app = await startEngine();
  const stuck = await arrival(app, app.script.mention('bo'));
  const { row } = await arrival(app, app.script.mention('spam'));
  app.faults.fail(500, { path: /\/favourite$/, times: Infinity });
  choose(app, stuck.row, 'favourite');
  await app.pass(3 * MINUTE_MS);

  const succeeded = (verb) =>
    app.server.requests.some(({ path, status }) => path.endsWith(verb) && status === 200);
  app.send('dismiss', { key: stuck.row.key });
  choose(app, stuck.row, 'bookmark');
  choose(app, row, 'block');
  await app.within(0, () => succeeded('/bookmark') && succeeded('/block'));
  await app.within(5 * SECOND_MS, () => succeeded('/dismiss'));
  app.faults.heal();
  await app.within(MINUTE_MS, () => succeeded('/favourite'));
});

test('a block replaces a follow that has not been sent', async () => {
  const app = await startEngine();
  const { row } = await arrival(app, app.script.follow('bo'));
  app.faults.fail(500, { path: /\/follow$/ });
  app.send('act', { action: 'follow', targetId: row.people[0].id });
  await app.pass(0);
  choose(app, row, 'block');
  await app.pass(MINUTE_MS);
  const writes = app.server.requests.filter(
    ({ method, path }) => method === 'POST' && path.includes('/accounts/'),
  );
  expect(writes.map(({ path }) => path.split('/').at(-1))).toEqual(['follow', 'block']);
});

test.each([
  ['reply', 'approve'],
  ['reply', 'disapprove'],
  ['favourite', 'approve'],
  ['favourite', 'disapprove'],
  ['boost', 'approve'],
])('a pending %s is answered with %s from its banner, for good', async (verb, answer) => {
  const app = await startEngine({ profile: 'gotosocial' });
  const interactionPolicy = { reply: 'manual', favourite: 'manual', reblog: 'manual' };
  const post = app.script.post(app.server.user, 'Ask first', { interactionPolicy });
  app.script[verb]('cleo', post);
  const { row, banner } = await arrival(app, app.script[verb]('bo', post));
  expect(offered(banner)).toEqual(['approve', 'disapprove']);
  expect(row.canReply).toBe(verb !== 'reply');

  app.engine.bannerAction(app.account, banner.key, answer);
  await app.pass(MINUTE_MS);
  const answered = app.server.requests.filter(({ path }) => /interaction_requests\/\w+\/\w+$/.test(path));
  expect(answered.map(({ path }) => path.split('/').at(-1))).toEqual([
    answer === 'approve' ? 'authorize' : 'reject',
  ]);
  const waiting = app.rows().filter(({ type }) => type.startsWith('pending.'));
  expect(waiting.map(({ people }) => people[0].acct)).toEqual(['cleo']);
});

test("what a post's interaction policy rules out is not offered", async () => {
  const app = await startEngine({ profile: 'gotosocial' });
  const interactionPolicy = { favourite: 'denied', reblog: 'manual', reply: 'denied' };
  const post = app.script.post('bo', 'Look only', { interactionPolicy });
  const { row } = await arrival(app, app.script.notify('status', { from: 'bo', post }));
  expect(offered(row)).toEqual(['boost', 'bookmark', 'mute-thread', 'mute', 'block', 'report']);
  expect(row.canReply).toBe(false);
});

test.each(['direct', 'private', 'unlisted'])(
  'a click on a %s post on GoToSocial opens its row',
  async (visibility) => {
    const app = await startEngine({ profile: 'gotosocial' });
    const { row, banner } = await arrival(app, app.script.mention('bo', 'Hello', { visibility }));
    expect(row.pageUrl).toBeUndefined();
    expect(app.engine.bannerClicked(app.account, banner.key)).toEqual({ page: 'inbox', rowId: row.id });
  },
);

test('an edit of a quoted post shows, opens and acts on that post', async () => {
  const app = await startEngine();
  const notification = app.script.notify('quoted_update');
  const { row, banner } = await arrival(app, notification);
  const { id } = notification.post.quote;
  expect(banner.body).toBe('An edited post');
  expect(row).toMatchObject({ post: { id }, pageUrl: expect.stringContaining(id) });
  expect(row.actions).toContainEqual({ action: 'favourite', targetId: id });
});

test('an edit is worded by what the user did with the post', async () => {
  const app = await startEngine({ profile: 'gotosocial' });
  const post = app.script.post('bo', 'Frist');
  app.script.favourite(app.server.user, post);
  app.script.edit(post, 'First');
  await app.within(SECOND_MS, () => app.alerts.length === 1);
  expect(app.alerts[0].title).toMatch(/edited a post you favourited$/);
});

test('a year in review has words without its year, and a collection without its name', async () => {
  const app = await startEngine();
  expect((await arrival(app, app.script.notify('annual_report'))).banner.body).toBe(
    'See your highlights of the year.',
  );

  const added = app.script.notify('added_to_collection', { from: 'cleo@far.example' });
  expect((await arrival(app, added)).row.pageUrl).toMatch(new RegExp(`^${app.server.url}/collections/\\d+$`));
  app.script.removeFromCollection(added);
  app.engine.setPopoverOpen(true);
  await app.within(SECOND_MS, () => app.rows()[0].details[0].includes('no longer in that collection'));
});

test('a disabled account raises one banner, which goes when it is let in again', async () => {
  const app = await startEngine();
  app.script.disable(app.server.user);
  await app.within(MINUTE_MS, () => app.onScreen.has('access-refused'));
  await app.pass(2 * MINUTE_MS);
  await app.quit();
  app.engine.start();
  await app.pass(MINUTE_MS);
  expect(app.alerts).toMatchObject([{ title: `The server refuses ${app.account}` }]);

  app.script.disable(app.server.user, false);
  await app.within(2 * MINUTE_MS, () => app.status().state === 'live');
  app.script.disable(app.server.user);
  await app.within(MINUTE_MS, () => app.alerts.length === 2);
  app.script.disable(app.server.user, false);
  await app.within(2 * MINUTE_MS, () => app.onScreen.size === 0);
});

test.each(['pleroma', 'akkoma'])('reading marks a notification as seen on %s', async (profile) => {
  const app = await startEngine({ profile });
  const mention = app.script.mention('bo');
  await arrival(app, mention);
  app.send('markAllRead');
  await app.within(MINUTE_MS, () => mention.seen);
});
