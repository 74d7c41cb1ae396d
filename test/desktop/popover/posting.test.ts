import { describe, test } from 'vitest';
import { DAY_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();
const reply = () => ui.field('Your reply');
const posted = () => ui.server.script.postsBy().map(({ text }) => text);
/** The test desktop keeps UTC. */
const asTyped = (at: number) => new Date(at).toISOString().slice(0, 16);

async function startReply(text = 'Lunch?', options = {}) {
  const { post } = ui.server.script.mention('bo', text, options);
  await ui.signIn();
  await ui.act(ui.row('bo'), 'Reply');
  await expect(reply()).toBeFocused();
  return post;
}

describe('a reply', () => {
  test('to a private mention keeps its people, warning, language and visibility', async () => {
    const { script, user } = ui.server;
    script.follow(user, 'bo');
    script.person('cleo');
    const parent = await startReply('@cleo Hallo', {
      visibility: 'direct',
      spoiler: 'Plans',
      language: 'de',
    });
    await expect(ui.button('Visibility: Private mention')).toBeInViewport();
    await expect(ui.field('Content warning')).toHaveValue('Plans');
    await ui.page.keyboard.type('Ja');
    await ui.press('Tab', 'Enter');
    await expect(ui.page.getByRole('menuitemradio', { name: 'Private mention' })).toBeFocused();
    await ui.press('Enter');
    await ui.button('Send').click();
    await expect(ui.text('Reply sent.')).toBeVisible();
    await expect(reply()).toHaveCount(0);
    expect(script.postsBy()).toMatchObject([
      {
        text: '@bo @cleo Ja',
        visibility: 'direct',
        spoiler: 'Plans',
        language: 'de',
        replyTo: { id: parent.id },
      },
    ]);
  });

  test('to a local-only post says so, and offers no visibility that would leave the server', async () => {
    ui.server = await ui.startServer({ profile: 'akkoma' });
    await startReply('Lunch?', { visibility: 'local' });
    await expect(reply()).toHaveAccessibleDescription(/stays on your server/);
    await ui.page.keyboard.type('Yes');
    await ui.button(/^Visibility/).click();
    await expect(ui.page.getByRole('menuitemradio')).toHaveText([/^This server only/, /^Private mention/]);
    await ui.pick(/^This server only/);
    await ui.button('Send').click();
    await expect.poll(ui.server.script.postsBy).toMatchObject([{ visibility: 'local' }]);
  });

  test('warns when a server that splits conjuncts would find it too long', async () => {
    await startReply();
    await reply().fill('नमस्ते '.repeat(101));
    await expect(ui.text(/504 characters/)).toBeVisible();
    await expect(ui.page.locator('[aria-live]')).toContainText('504 characters');
    await expect(ui.button('Send')).toBeEnabled();
  });

  test('takes a visibility and a warning by hand, and Enter in the warning does not send', async () => {
    await startReply();
    await ui.page.keyboard.type('Yes');
    await ui.button('Visibility: Public').click();
    await ui.pick(/^Followers/);
    await ui.button('Put behind a warning').click();
    await ui.page.keyboard.type('Food\n, please');
    await ui.button('Send').click();
    await expect
      .poll(ui.server.script.postsBy)
      .toMatchObject([{ text: '@bo Yes, please', visibility: 'private', spoiler: 'Food' }]);
  });

  test('is counted as the server counts, against the server’s own limit', async () => {
    ui.server.world.maxCharacters = 40;
    await startReply();
    await reply().fill(`@bo 👩‍👩‍👧 https://example.org/${'x'.repeat(80)}`);
    await expect(ui.field('11 characters left')).toBeVisible();
    await reply().fill('x'.repeat(41));
    await expect(ui.field('1 character too many')).toBeVisible();
    await expect(ui.button('Send')).toBeDisabled();
  });

  test('that is refused stays, with the reason beside it', async () => {
    await startReply();
    const body = JSON.stringify({ error: 'Validation failed: Text is too rude' });
    ui.server.faults.respond({ status: 422, body }, { method: 'POST', path: '/api/v1/statuses' });
    await ui.page.keyboard.type('Bah');
    await ui.button('Send').click();
    await expect(ui.row('bo').getByRole('alert')).toContainText('Text is too rude');
    await reply().fill('@bo Sorry');
    await ui.button('Send').click();
    await expect.poll(posted).toEqual(['@bo Sorry']);
  });

  test('is posted once, though it is sent twice and its answer is lost', async () => {
    await startReply();
    ui.server.faults.loseReply({ method: 'POST', path: '/api/v1/statuses' });
    await ui.page.keyboard.type('Once');
    await ui.press('Control+Enter', 'Control+Enter');
    await expect(reply()).toHaveCount(0);
    expect(posted()).toEqual(['@bo Once']);
  });

  test('written offline waits, and goes out by itself', async () => {
    await startReply();
    ui.server.faults.outage = true;
    await ui.page.keyboard.type('Later');
    await ui.button('Send').click();
    await expect(ui.text('Not sent yet')).toBeVisible();
    ui.server.faults.heal();
    await expect(reply()).toHaveCount(0);
    expect(posted()).toEqual(['@bo Later']);
  });

  test('survives closing and a restart as a draft, until it is discarded', async () => {
    await startReply();
    await ui.page.keyboard.type('Half a thought');
    await ui.press('Escape');
    await expect(ui.row('bo')).toContainText('Draft@bo Half a thought');

    await ui.app.quit();
    await ui.launch();
    await ui.menu('Drafts');
    await ui.button(/Half a thought/).click();
    await expect(reply()).toHaveValue('@bo Half a thought');
    await expect(ui.text('Lunch?')).toBeVisible();
    await ui.button('Discard').click();
    await ui.confirm('Discard');
    await expect(ui.text('No drafts')).toBeVisible();
  });
});

describe('send later', () => {
  async function scheduleElsewhere(count: number, stepMs: number) {
    const first = Math.ceil(Date.now() / DAY_MS + 2) * DAY_MS;
    for (let index = 0; index < count; index++) {
      const response = await fetch(`${ui.server.url}/api/v1/statuses`, {
        method: 'POST',
        headers: { authorization: `Bearer ${ui.server.token}` },
        body: new URLSearchParams({
          status: `Post ${index}`,
          scheduled_at: new Date(first + index * stepMs).toISOString(),
        }),
      });
      expect(response.status).toBe(200);
    }
    return first;
  }

  async function writeForLater() {
    await ui.signIn();
    await ui.menu('New post');
    await ui.field('Your post').fill('Good morning');
    await ui.button('Send later').click();
    await ui.pick('Choose a date and time');
  }

  test('a reply goes by a preset', async () => {
    const parent = await startReply();
    await ui.page.keyboard.type('Morning');
    await ui.button('Send later').click();
    await ui.pick('Tomorrow morning');
    const at = Date.parse(`${await ui.field('Send at').inputValue()}Z`);
    expect(new Date(at).getUTCHours()).toBe(9);
    await ui.button('Schedule').click();
    await expect(ui.text('Scheduled for')).toBeVisible();
    expect(ui.server.script.scheduled()).toMatchObject([{ at, options: { replyTo: { id: parent.id } } }]);
    expect(posted()).toEqual([]);
  });

  test('a time that is past, too close or incomplete is refused before sending', async () => {
    await writeForLater();
    for (const [typed, problem] of [
      [asTyped(Date.now() - DAY_MS), 'has passed'],
      [asTyped(Date.now() + 4 * MINUTE_MS), 'five minutes'],
      ['', 'not a valid date'],
    ]) {
      await ui.field('Send at').fill(typed);
      await expect(ui.page.getByRole('alert')).toContainText(problem);
      await expect(ui.button('Schedule')).toBeDisabled();
    }
    await ui.button('Send now instead').click();
    await ui.button('Post').click();
    await expect.poll(posted).toEqual(['Good morning']);
  });

  test('a day that is full says so', async () => {
    const day = await scheduleElsewhere(25, MINUTE_MS);
    await writeForLater();
    await ui.field('Send at').fill(asTyped(day + DAY_MS / 2));
    await ui.button('Schedule').click();
    await expect(ui.page.getByRole('alert')).toContainText('that day is full');
  });

  test('Scheduled lists every page, reschedules and deletes', async () => {
    const { scheduled } = ui.server.script;
    const first = await scheduleElsewhere(45, DAY_MS);
    await ui.signIn();
    await ui.menu('Scheduled');
    await expect(ui.rows()).toHaveCount(45);
    await expect(ui.button('Show more')).toHaveCount(0);

    const at = first + 30 * MINUTE_MS;
    await ui.act(ui.rows().first(), 'Reschedule');
    await ui.field('Send at').fill(asTyped(at));
    await ui.button('Save').click();
    await expect.poll(() => scheduled().find(({ text }) => text === 'Post 0').at).toBe(at);
    await expect(ui.rows().first()).toContainText('12:30');

    await ui.act(ui.rows().first(), 'Delete');
    await ui.confirm('Delete');
    await expect(ui.rows()).toHaveCount(44);
    expect(scheduled().map(({ text }) => text)).not.toContain('Post 0');
  });
});
