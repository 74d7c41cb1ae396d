import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'vitest';
import { authorize, makeCertificate } from '../../support/standin.ts';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();
const saved = () => JSON.parse(fs.readFileSync(path.join(ui.desktop.dataDir, 'settings.json'), 'utf8'));
const savedRules = () => saved().accounts?.[ui.server.account];
const select = (name: string, label: string) => ui.field(name).selectOption({ label });
const alert = () => ui.page.getByRole('alert');

describe('signing in', () => {
  async function submit(button: string, server = ui.server.url) {
    const opened = ui.desktop.openedUrls().length;
    await ui.field('Your server or handle').fill(server);
    await ui.button(button).click();
    return async () => {
      await expect.poll(() => ui.desktop.openedUrls()[opened]).toBeDefined();
      return ui.desktop.openedUrls()[opened];
    };
  }

  test('by browser ends with the offer to start at login and the note on e-mails', async () => {
    const consentPage = await submit('Sign in with the browser');
    await expect(ui.text('Carry on in your browser')).toBeVisible();
    await authorize(await consentPage());
    await expect(ui.text('holds back your notification e-mails')).toBeVisible();

    const entries = path.join(ui.desktop.home, '.config/autostart');
    await ui.field('Start at login').click();
    await expect(ui.field('Start at login')).toBeChecked();
    expect(fs.readdirSync(entries)).toHaveLength(1);
    await ui.button('Done').click();
    await expect(ui.text('All quiet')).toBeVisible();

    await ui.settings();
    await ui.field('Start at login').click();
    await expect(ui.field('Start at login')).not.toBeChecked();
  });

  test('by code allows another try after a wrong one', async () => {
    await ui.button('Use a code').click();
    const consentPage = await submit('Get a code');
    await ui.field('Code').fill('wrong');
    await ui.press('Enter');
    await expect(alert()).toContainText('did not accept the code');
    await ui.field('Code').fill((await authorize(await consentPage())).code);
    await ui.press('Enter');
    await expect(ui.text('You are signed in')).toBeVisible();
  });

  test('by token allows another try', async () => {
    const { token } = ui.server;
    await ui.button('Use an access token').click();
    await ui.field('Access token').fill('wrong');
    await submit('Sign in');
    await expect(alert()).toContainText('did not accept the access token');
    await ui.field('Access token').fill(token);
    await ui.press('Enter');
    await ui.button('Done').click();
    await expect(ui.text('All quiet')).toBeVisible();
  });

  test('each failure has its own words, and keeps what was typed', async () => {
    await submit('Sign in with the browser', 'not a server');
    await expect(alert()).toContainText('does not look like a server');

    ui.server.faults.fail(503, { times: Infinity });
    await submit('Sign in with the browser');
    await expect(alert()).toContainText('error 503');
    ui.server.faults.heal();

    await ui.server.stop();
    await submit('Sign in with the browser');
    await expect(alert()).toContainText('could not be reached');
    await expect(ui.button('Network settings')).toBeVisible();
    await ui.server.start();

    await authorize(await (await submit('Sign in with the browser'))(), { deny: true });
    await expect(alert()).toContainText('denied');

    await submit('Sign in with the browser');
    await expect(ui.text('Carry on in your browser')).toBeVisible();
    await ui.button('Cancel').click();
    await expect(ui.text('was cancelled')).toBeVisible();
    await expect(ui.field('Your server or handle')).toHaveValue(/127\.0\.0\.1/);
  });

  test('to a server with a private authority works once Settings has taken its certificate', async () => {
    const tls = makeCertificate();
    const { url, token } = await ui.startServer({ tls });
    await ui.button('Use an access token').click();
    await ui.field('Access token').fill(token);
    await submit('Sign in', url);
    await ui.button('Network settings').click();
    for (const [file, answer] of [
      ['cert.pem', 'Give its full path'],
      [`${tls.caFile}.typo`, 'There is no such file'],
      [tls.keyFile, 'It holds no certificate'],
      [tls.caFile, 'Saved'],
    ]) {
      await ui.field('Extra certificate authorities').fill(file);
      await ui.button('Save').click();
      await expect(ui.page.locator('.toast')).toContainText(answer);
    }
    await ui.button('Back').click();
    await ui.field('Access token').fill(token);
    await ui.press('Enter');
    await ui.button('Done').click();

    fs.rmSync(tls.caFile);
    await ui.settings('Doctor');
    await expect(ui.text('There is no such file')).toBeVisible();
  });

  test('one account of two that fails is named, and the tray offers its server', async () => {
    const other = await ui.startServer({ username: 'eve', domain: 'other.example' });
    await ui.signIn();
    await ui.signIn(other);
    await other.stop();
    await expect(ui.text('Offline · eve@other.example')).toBeVisible();
    await expect(ui.text('All quiet')).toBeVisible();

    other.script.revoke();
    await other.start();
    await ui.command('retry');
    await expect.poll(ui.desktop.tray.tooltip).toContain('eve@other.example: Signed out');
    await ui.desktop.tray.choose('Sign in…');
    await expect(ui.field('Your server or handle')).toHaveValue(other.url);
  });

  test('again is offered once the token is revoked, and signing out revokes the new one', async () => {
    const { script, world } = ui.server;
    await ui.signIn();
    script.revoke();
    await ui.button('Sign in again').click();
    await expect(ui.field('Your server or handle')).toHaveValue(ui.server.url);
    await authorize(await (await submit('Sign in with the browser'))());
    await ui.button('Done').click();

    await ui.settings('ada@', 'Sign out');
    await ui.confirm('Sign out');
    await expect
      .poll(() => [...world.tokens.values()].filter(({ user, revoked }) => user && !revoked))
      .toEqual([]);
    await ui.button('Back').click();
    await expect(ui.text('Welcome to Tootbell')).toBeVisible();
  });

  test('to a second account can be left half-way', async () => {
    await ui.signIn();
    await ui.settings('Add an account');
    await submit('Sign in with the browser');
    await expect(ui.text('Carry on in your browser')).toBeVisible();
    await ui.button('Back').click();
    await ui.button('Back').click();
    await expect(ui.text('All quiet')).toBeVisible();
  });
});
describe('settings', () => {
  test('an account’s rules are saved, and a type that is off leaves the list', async () => {
    ui.server.script.follow('bo');
    await ui.signIn();
    await expect(ui.rows()).toHaveCount(1);
    await ui.settings('ada@');
    await ui.button('More settings').click();
    await expect(ui.field('Show the text of private mentions')).toBeInViewport();
    await ui.field('Show the text of private mentions').click();
    await select('Banners from', 'People I follow');
    await select('Banners show', 'Names only');
    await ui.button('Notification types').click();
    await select('New followers', 'Off');
    await select('Boosts', 'Silent');
    await expect.poll(savedRules).toMatchObject({
      showPrivateMentionText: true,
      bannersFrom: 'following',
      privacy: 'names',
      types: { follow: 'off', reblog: 'silent' },
    });
    await ui.press('Escape', 'Escape', 'Escape');
    await expect(ui.text('All quiet')).toBeVisible();
  });

  test('a person’s rule is typed, changed and removed', async () => {
    await ui.signIn();
    await ui.settings('ada@', 'People and servers');
    await ui.field('Handle or server').fill('Bo Brown');
    await ui.press('Enter');
    await expect(alert()).toContainText('Type a handle');
    await ui.field('Handle or server').fill('@Bo@Far.Example');
    await ui.press('Enter');
    await select('@bo@far.example', 'List only');
    await expect.poll(() => savedRules()?.people).toEqual({ 'bo@far.example': 'list' });
    await ui.button('Remove the rule for @bo@far.example').click();
    await expect.poll(() => savedRules()?.people).toEqual({});
  });

  test('a row’s menu sets the rules, and the next row says why it raised no banner', async () => {
    const { script, user } = ui.server;
    const post = script.post(user);
    script.favourite('cleo', post);
    script.mention(script.person('robot@far.example', { bot: true }));
    await ui.signIn();
    await ui.choose(ui.row('Robot'), 'Banners…');
    await ui.pick('No banners from bots');
    await expect.poll(() => savedRules()?.bots).toBe('list');
    await ui.choose(ui.row('Cleo'), 'Banners…');
    await ui.pick('No banners for this post');
    await expect.poll(() => savedRules()?.silencedPosts).toEqual([post.id]);
    await ui.choose(ui.row('Cleo'), 'Banners…');
    await ui.pick('Always a banner from @cleo');
    await expect.poll(() => savedRules()?.people).toEqual({ 'cleo@social.example': 'always' });
    script.mention(script.person('beep', { bot: true }));
    await ui.row('Beep').press('x');
    await expect(ui.text('No banner: Bots are listed only')).toBeVisible();
  });

  test('the server’s policy is edited, and a failed save rolls back and says why', async () => {
    await ui.signIn();
    await ui.settings('ada@', 'Who can notify you');
    await select('New accounts', 'Drop');
    await expect.poll(() => ui.server.user.policy.for_new_accounts).toBe('drop');
    ui.server.faults.fail(422, { path: '/api/v2/notifications/policy', method: 'PATCH' });
    await select('Bots', 'Filter');
    await expect(ui.text('The rule was not changed')).toBeVisible();
    await expect(ui.field('Bots')).toHaveValue('accept');
  });

  test('a server without a policy has no such page', async () => {
    await ui.signIn(await ui.startServer({ profile: 'mastodon-3.5' }));
    await ui.settings('ada@');
    await expect(ui.button('Watches')).toBeVisible();
    await expect(ui.button('Who can notify you')).toHaveCount(0);
  });

  test('watches of each kind are added and removed, and one makes a row', async () => {
    const { script, streams } = ui.server;
    script.list('Birders', ['cleo']);
    await ui.signIn();
    await ui.settings('ada@', 'Watches');
    await ui.field('Hashtag').fill('#herons');
    await ui.press('Enter');
    await select('Watch', 'Keywords');
    await ui.field(/^Keywords/).fill('rye, spelt');
    await ui.press('Enter');
    await select('Watch', 'A list');
    await expect(ui.field('List')).toBeVisible();
    await ui.button('Add watch').click();
    await select('Watch', 'Private conversations');
    await ui.button('Add watch').click();
    // Saved together, an addition takes the place in the file of what is removed.
    await expect.poll(() => savedRules()?.watches).toHaveLength(4);
    await ui.button('Stop watching rye or spelt').click();
    await expect
      .poll(() => savedRules()?.watches)
      .toMatchObject([{ tag: 'herons' }, { title: 'Birders' }, { kind: 'direct' }]);

    await expect
      .poll(() => JSON.stringify(streams.connections.map(({ streams }) => [...streams])))
      .toContain('hashtag');
    script.post('bo', 'Two #herons today');
    await ui.press('Escape', 'Escape', 'Escape');
    await expect(ui.row('bo posted in #herons')).toBeVisible();
  });

  test('a push relay that cannot be reached says so, and can be turned off', async () => {
    const relay = await ui.startServer();
    await relay.stop();
    await ui.signIn();
    await ui.settings('ada@', 'More settings', 'Web Push');
    await ui.field('Relay address').fill('two words');
    await ui.press('Enter');
    await expect(alert()).toContainText('web address');
    await ui.field('Relay address').fill(relay.url);
    await ui.press('Enter');
    await expect(ui.text('Not working')).toBeVisible();
    await ui.button('Turn off').click();
    await expect.poll(() => savedRules()?.pushRelay ?? '').toBe('');
  });

  test('quiet hours are added, changed and removed', async () => {
    await ui.settings('Quiet hours', 'Add quiet hours');
    await ui.button('Saturday').click();
    await ui.button('Sunday').click();
    await ui.field('From').fill('23:30');
    await ui.field('Let private mentions through').click();
    await expect.poll(saved).toMatchObject({
      quietHours: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '23:30', to: '07:00' }],
      privateMentionsBreakQuiet: true,
    });
    await ui.button('Remove these hours').click();
    await expect.poll(() => saved().quietHours ?? []).toEqual([]);
  });

  test('pause and resume', async () => {
    await ui.signIn();
    await ui.button('Pause banners').click();
    await ui.pick('For an hour');
    await expect(ui.text('Paused until')).toBeVisible();
    await ui.button('Resume').click();
    await expect(ui.button('Pause banners')).toBeVisible();
  });

  test('a proxy is checked before it is saved', async () => {
    await ui.settings('Network');
    await select('Proxy', 'Manual');
    await ui.field('Proxy address').fill('127.0.0.1');
    await ui.press('Enter');
    await expect(alert()).toContainText('not a proxy address');
    await ui.field('Proxy address').fill(ui.server.url);
    await ui.press('Enter');
    await expect.poll(saved).toMatchObject({ proxy: ui.server.url });
  });

  test('a recorded shortcut toggles the popover', async () => {
    await ui.settings('Shortcut');
    await ui.press('Control+Alt+m');
    await expect.poll(saved).toMatchObject({ shortcut: 'Ctrl+Alt+M' });
    await ui.desktop.pressKeys('ctrl+alt+m');
    await expect.poll(ui.app.isPopoverVisible).toBe(false);
  });

  test('the test notification shows, or says why not', async () => {
    const { banners, services } = ui.desktop;
    await ui.settings('Send a test notification');
    await expect(ui.text('Test notification sent')).toBeVisible();
    await expect.poll(() => JSON.stringify(banners.showing())).toMatch(/test/i);
    await services.notifications.stop();
    await ui.button('Send a test notification').click();
    await expect(ui.page.locator('.toast')).toContainText(/notification service/i);
    await services.notifications.start();
  });

  test('the doctor’s report can be copied, and holds no token', async () => {
    await ui.signIn();
    await ui.settings('Doctor', 'Copy');
    await expect.poll(ui.clipboard).toContain(ui.server.account);
    expect(await ui.clipboard()).not.toContain(ui.server.token);
  });
});
