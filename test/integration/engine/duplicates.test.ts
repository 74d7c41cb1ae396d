import { describe, expect, test } from 'vitest';
import { DAY_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { startEngine } from '../../support/engine.ts';

/** A post whose notifications the test sends itself. */
function unannouncedPost({ script }, text, options = {}) {
  return script.late(() => script.post('bo', text, options)).result;
}

async function withPrivateMention(profile) {
  const app = await startEngine({ profile });
  app.script.follow(app.server.user, 'bo');
  const post = unannouncedPost(app, '@ada Psst', { visibility: 'direct' });
  async function notify(type) {
    const notification = app.script.notify(type, { from: 'bo', post });
    await app.pass(3000);
    return notification;
  }
  return Object.assign(app, { notify });
}

describe.each([
  ['mastodon', 'status', 'mention'],
  ['mastodon', 'mention', 'status'],
  ['gotosocial', 'status', 'mention'],
  ['gotosocial', 'mention', 'status'],
])('one post on %s, as %s and then as %s', (profile, first, second) => {
  test('is one mention, and a click on its banner reads both', async () => {
    const app = await withPrivateMention(profile);
    await app.notify(first);
    expect(app.rows()).toMatchObject([{ type: 'mention' }]);
    const last = await app.notify(second);
    await app.pass(MINUTE_MS);
    expect(app.alerts).toMatchObject([{ type: 'mention', title: expect.stringMatching(/private/) }]);
    expect(app.rows()).toMatchObject([{ type: 'mention', count: 1 }]);
    expect([app.status().unread, app.onScreen.size]).toEqual([1, 1]);
    app.engine.bannerClicked(app.account, app.alerts[0].key);
    await app.within(2000, () => app.script.marker() === last.id && app.onScreen.size === 0);
    expect(app.status().unread).toBe(0);
  });

  test('is one mention in a catch-up', async () => {
    const app = await withPrivateMention(profile);
    await app.quit();
    await app.notify(first);
    await app.notify(second);
    await app.start();
    expect(app.alerts).toMatchObject([{ type: 'mention' }]);
    expect(app.status().unread).toBe(1);
  });

  test('stays read when the second comes late', async () => {
    const app = await withPrivateMention(profile);
    await app.notify(first);
    app.send('markAllRead');
    await app.notify(second);
    expect([app.alerts.length, app.status().unread, app.rows().length]).toEqual([1, 0, 1]);
  });

  test('is dismissed as one', async () => {
    const app = await withPrivateMention(profile);
    await app.notify(first);
    await app.notify(second);
    app.send('dismiss', { key: app.rows()[0].key });
    await app.pass(30_000);
    expect([app.rows(), app.onScreen.size]).toEqual([[], 0]);
    expect(app.script.notifications()).toHaveLength(profile === 'mastodon' ? 0 : 2);
  });
});

test('a mention that an edit adds to a post that was read is news', async () => {
  const app = await startEngine();
  const post = unannouncedPost(app, 'Lunch?');
  app.script.notify('status', { from: 'bo', post });
  await app.pass(3000);
  app.send('markAllRead');
  app.script.edit(post, '@ada Lunch?');
  await app.pass(3000);
  expect(app.alerts.map(({ type }) => type)).toEqual(['status', 'mention']);
  expect(app.status().unread).toBe(1);
});

describe.each([
  ['pending.reply', 'mention'],
  ['pending.favourite', 'favourite'],
  ['pending.reblog', 'reblog'],
])('%s, approved elsewhere,', (pending, approved) => {
  async function withPending() {
    const app = await startEngine({ profile: 'gotosocial' });
    const own = app.script.post(app.server.user);
    const post = approved === 'mention' ? unannouncedPost(app, '@ada Hello', { replyTo: own }) : own;
    return Object.assign(app, { notify: (type) => app.script.notify(type, { from: 'bo', post }) });
  }

  test.each([0, 2 * DAY_MS])('%i ms later gives no second banner and leaves no old row', async (delayMs) => {
    const app = await withPending();
    app.script.ago(delayMs, () => app.notify(pending));
    await app.pass(3000);
    app.notify(approved);
    await app.pass(3000);
    expect(app.alerts).toMatchObject([{ type: pending }]);
    expect(app.rows()).toMatchObject([{ type: approved }]);
    expect([app.status().unread, app.onScreen.size]).toEqual([1, 0]);
  });

  test('while Tootbell is closed is announced once, as approved', async () => {
    const app = await withPending();
    await app.quit();
    app.notify(pending);
    app.notify(approved);
    await app.start();
    expect(app.alerts).toMatchObject([{ type: approved }]);
    expect(app.rows()).toMatchObject([{ type: approved }]);
  });
});
