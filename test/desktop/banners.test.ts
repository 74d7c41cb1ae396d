import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { type Desktop, startDesktop } from '../support/desktop/index.ts';
import { appStatus, sendCommand, useSignedInApp } from '../support/desktop/signed-in.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop.close());

const quietReason = async () => (await appStatus(desktop)).quiet?.reason;

test('a banner shows text as text, and its buttons and its click reach the server', async () => {
  const { script, server, banner } = await useSignedInApp(desktop);
  const mention = script.mention('bo', '<b>bold</b> & <img src="x">');
  const mentioned = await banner('mentioned you');
  expect(mentioned.body).toContain('&lt;b&gt;bold&lt;/b&gt; &amp; &lt;img src="x"&gt;');
  script.requestFollow('cleo');
  const asked = await banner('asked to follow you');
  const other = script.mention('dee', 'Over here');
  await banner('Over here');
  await desktop.screenshot('banners');

  expect(asked.actions).toEqual({ default: 'Open', accept: 'Accept', reject: 'Reject' });
  await desktop.banners.press(asked, 'accept');
  await expect.poll(() => script.follows('cleo')).toBe(true);

  await desktop.banners.press(mentioned, 'favourite');
  await expect.poll(() => mention.post.favouritedBy.has(server.user)).toBe(true);

  await desktop.banners.press(await banner('Over here'));
  await expect
    .poll(() => desktop.openedUrls().at(-1))
    .toMatch(new RegExp(`^${server.url}/.*${other.post.id}$`));
  await expect.poll(desktop.banners.showing).toEqual([]);
});

test("a banner has its sender's avatar once that is cached, and does not wait for one that never comes", async () => {
  const { script, server, banner, sent } = await useSignedInApp(desktop);
  const post = script.post(server.user);
  script.favourite('bo', post);
  await banner('favourited');
  const avatarPath = /avatar/;
  await expect
    .poll(() => server.requests.some(({ path, status }) => avatarPath.test(path) && status === 200))
    .toBe(true);
  script.mention('bo', 'With a face');
  expect((await banner('With a face')).hints['image-data']).toEqual([
    96,
    96,
    384,
    true,
    8,
    4,
    expect.any(Buffer),
  ]);

  server.faults.hang({ path: avatarPath, times: Infinity });
  script.mention('cleo', 'Without one');
  expect((await banner('Without one')).hints).not.toHaveProperty('image-data');
  expect(sent()).toHaveLength(3);
  expect(server.requests.filter(({ path, token }) => avatarPath.test(path) && token)).toEqual([]);
});

test('a mention’s banner has its picture, and a private one a sound of its own', async () => {
  const { script, server, banner } = await useSignedInApp(desktop);
  server.faults.hang({ path: /avatar/, times: Infinity });
  script.follow(server.user, 'bo');
  // A banner waits only so long for its picture, so the first one fetches it for the second.
  script.mention('bo', 'First', { media: ['A heron'] });
  await banner('First');
  await expect
    .poll(() => server.requests.some(({ path, status }) => /heron/.test(path) && status === 200))
    .toBe(true);
  script.mention('bo', 'Look at this heron', { media: ['A heron'] });
  const pictured = await banner('Look at this heron');
  script.mention('bo', 'A secret', { media: ['A heron'], visibility: 'direct' });
  const discreet = await banner('private');
  expect([pictured, discreet].map(({ hints }) => ['image-data' in hints, hints['sound-name']])).toEqual([
    [true, 'message-new-instant'],
    [false, 'complete'],
  ]);
});

test('do-not-disturb and a pause from the tray hold banners until they end', async () => {
  const { script, banner, sent } = await useSignedInApp(desktop);
  await desktop.run('dunstctl', ['set-paused', 'true']);
  await expect.poll(desktop.tray.tooltip).toContain('Do not disturb');
  script.mention('bo');
  await expect.poll(desktop.tray.tooltip).toContain('1 unread');

  await desktop.tray.choose('Pause', 'For an hour');
  await expect.poll(desktop.tray.tooltip).toContain('Paused until');
  await desktop.run('dunstctl', ['set-paused', 'false']);
  script.mention('cleo');
  await expect.poll(desktop.tray.tooltip).toContain('2 unread');
  expect(sent()).toEqual([]);

  await desktop.tray.choose('Resume');
  await banner('2 new notifications');
  await desktop.tray.choose('Mark all read');
  await expect.poll(() => script.unread()).toEqual([]);
});

test('a locked screen hides the text, and unlocking reconnects', async () => {
  const isActive = vi.fn((): [string, boolean] => ['b', true]);
  const saver = await desktop.bus.serve('org.gnome.ScreenSaver', { GetActive: isActive });
  onTestFinished(saver.stop);
  const { script, server, banner } = await useSignedInApp(desktop);
  await expect.poll(() => isActive).toHaveBeenCalled();
  script.mention('bo', 'A secret');
  expect((await banner('')).body).not.toContain('secret');

  const [before] = server.streams.connections;
  saver.signal('/org/gnome/ScreenSaver', 'org.gnome.ScreenSaver.ActiveChanged', 'b', false);
  await expect.poll(() => server.streams.connections.some((one) => one !== before)).toBe(true);
  script.mention('bo', 'In the open');
  await banner('In the open');
});

test('a daemon that hangs stalls nothing, and shows each banner once when it recovers', async () => {
  const { script, app, banner, sent } = await useSignedInApp(desktop);
  const daemon = desktop.services.notifications;
  script.follow('dee');
  await banner('followed you');
  daemon.freeze();
  try {
    script.mention('bo', 'While it hangs');
    await expect.poll(sent).toHaveLength(2);
    await expect.poll(desktop.tray.tooltip).toContain('2 unread');
    await desktop.tray.click();
    const outcome = await sendCommand(app, 'testBanner');
    expect(outcome).toEqual({ ok: false, message: expect.stringContaining('does not answer') });
    expect(await quietReason()).toBe('no-banner-service');
  } finally {
    daemon.thaw();
  }
  await expect.poll(quietReason).toBeUndefined();
  await sendCommand(app, 'hide');
  script.mention('cleo', 'Afterwards');
  await banner('Afterwards');
  expect(sent().filter(({ title }) => !title.includes('test'))).toHaveLength(3);
});

test('a daemon that goes is missed, and the next one gets what was held and new banners', async () => {
  const { script, server, app, banner } = await useSignedInApp(desktop);
  const daemon = desktop.services.notifications;
  await desktop.tray.click();
  expect(await sendCommand(app, 'testBanner')).toMatchObject({ ok: true });
  await banner('test notification');

  await daemon.stop();
  expect(await sendCommand(app, 'testBanner')).toEqual({
    ok: false,
    message: expect.stringContaining('No notification service'),
  });
  await sendCommand(app, 'hide');
  script.favourite('bo', script.post(server.user));
  script.follow('cleo');
  await expect.poll(desktop.tray.tooltip).toBe('Tootbell: 2 unread\nBanners cannot be shown');

  await daemon.start();
  expect(await banner('favourited')).toMatchObject({ replacesId: 0 });
  await banner('followed you');
  script.requestFollow('dee');
  await desktop.banners.press(await banner('asked to follow'), 'reject');
  await expect.poll(() => script.followRequests()).toEqual([]);
});

test('a reply typed into a banner is posted as an answer, no wider than what it answers', async () => {
  const name = 'org.freedesktop.Notifications';
  await desktop.services.notifications.stop();
  const daemon = await desktop.bus.serve(name, {
    GetCapabilities: () => ['as', ['actions', 'body', 'inline-reply']],
    Notify: () => ['u', 7],
  });
  onTestFinished(async () => {
    daemon.stop();
    await desktop.services.notifications.stop();
    await desktop.services.notifications.start();
  });
  const { script, banner } = await useSignedInApp(desktop);
  const mention = script.mention('bo', 'Lunch?', { visibility: 'private' });
  expect((await banner('Lunch?')).actions).toHaveProperty('inline-reply');
  daemon.signal('/org/freedesktop/Notifications', `${name}.NotificationReplied`, 'us', 7, 'Gladly');
  await expect.poll(() => script.postsBy().length).toBe(1);
  const [reply] = script.postsBy();
  expect([reply.text, reply.visibility, reply.replyTo?.id]).toEqual([
    '@bo Gladly',
    'private',
    mention.post.id,
  ]);
});
