/** The real Orca, real key presses, and the app as its command starts it: nothing here looks into the page. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFailed, onTestFinished, test } from 'vitest';
import { type Desktop, startDesktop, waitFor } from '../support/desktop/index.ts';
import { startAccessibilityBus, startOrca } from '../support/desktop/screen-reader.ts';
import { appStatus, waitUntilLive } from '../support/desktop/signed-in.ts';
import { authorize, useStandin } from '../support/standin.ts';

/** In this mode Orca passes letters and arrows on. */
const FOCUS_MODE = 'Focus mode';
/** Orca says these of many things, or on the way to them. */
const UNCOUNTED = new Set([FOCUS_MODE, 'off', 'All list']);
/** Each key waits for the speech before it, which takes long on a loaded machine. */
const LIMIT = { timeout: 300_000 };

async function useDesktop() {
  const desktop = await startDesktop();
  onTestFinished(desktop.close);
  await startAccessibilityBus(desktop);
  return desktop;
}

const startTootbell = async (desktop: Desktop, args: string[] = [], env = {}) =>
  desktop.start(process.execPath, [path.join(await desktop.appDir(), 'bin/tootbell.js'), ...args], { env });

const hasWindow = async (desktop: Desktop, ...options: string[]) =>
  (await desktop.run('xdotool', ['search', ...options, '--name', '^Tootbell$'])).code === 0;

async function listen(desktop: Desktop) {
  const orca = await startOrca(desktop);
  const wanted: string[] = [];
  let said: string[] = [];
  let heardCount = 0;
  onTestFailed(() => console.log(`Orca said:\n${said.join('\n')}`));

  /** Waits until each phrase has been said since the last call. */
  async function hear(...phrases: string[]) {
    wanted.push(...phrases.filter((phrase) => !UNCOUNTED.has(phrase)));
    await waitFor(`Orca to say ${JSON.stringify(phrases)}`, () => {
      said = orca.said();
      const news = said.slice(heardCount).join('\n');
      return phrases.every((phrase) => news.includes(phrase)) && orca.isBetweenEvents();
    });
    heardCount = said.length;
  }

  return {
    hear,
    press: async (key: string, ...phrases: string[]) => {
      await desktop.pressKeys(key);
      await hear(...phrases);
    },
    type: (text: string) => desktop.run('xdotool', ['type', text]),
    said: orca.said,
    /** The phrases that were said more often than they were waited for, at any time. */
    repeats: () => {
      const count = (texts: string[], phrase: string) => texts.join('\n').split(phrase).length - 1;
      return wanted.filter((phrase) => count(orca.said(), phrase) > count(wanted, phrase));
    },
  };
}

test(
  'sign in, hear a row, reply, accept a request and change a setting, with nothing said twice',
  LIMIT,
  async () => {
    const desktop = await useDesktop();
    const { url, script } = await useStandin();
    const { hear, press, type, said, repeats } = await listen(desktop);

    await startTootbell(desktop);
    await hear('Your server or handle', FOCUS_MODE);
    await press('Return', 'That does not look like a server');
    await press('Return', 'That does not look like a server');
    await type(url);
    await press('Return', 'Carry on in your browser', 'Your password stays between you and your server');
    await authorize(await waitFor('the browser', () => desktop.openedUrls()[0]));
    await hear('You are signed in', 'Tootbell now listens for');
    await waitUntilLive(desktop);
    await press('Tab', 'Start at login');
    await press('Tab', 'Done');
    await press('Return', 'All quiet', FOCUS_MODE);

    // Two in a row have the same words.
    script.mention('bo', 'Are you in?');
    await hear('Bo mentioned you');
    script.mention('bo', 'Lunch at noon?');
    await hear('Bo mentioned you');
    const lunch = ['Bo mentioned you', 'Unread. @bo. Lunch at noon?'];
    await press('Down', ...lunch);
    await press('r', 'Your reply', 'Visibility: Public', 'characters left');
    await type('Yes please');
    await press('ctrl+Return', 'Reply sent', ...lunch);
    expect(script.postsBy()).toMatchObject([{ text: '@bo Yes please' }]);
    await press('f', 'Favourited');

    await press('period', 'More actions', 'Open in the browser');
    await press('End', 'Block @bo…');
    await press('Return', 'Block @bo?', 'They cannot follow or mention you', 'Cancel');
    // The row's description now has the star.
    await press('Escape', ...lunch, 'Favourited', FOCUS_MODE);
    await press('d', 'Bo mentioned you', 'Are you in?', 'Notification dismissed. Press Z to undo.');

    script.requestFollow('cleo');
    await hear('Cleo asked to follow you');
    await press('3', 'Requests list', '1 request');
    await press('Down', 'Cleo wants to follow you', '0 followers. 0 posts');
    await press('a', 'Accepted', 'Requests list', 'No requests');
    await expect.poll(() => script.follows('cleo')).toBe(true);

    await press('comma', 'Settings heading');
    for (const control of [' Live', 'Add an account', 'Quiet hours', 'Send a test', 'Start at login'])
      await press('Tab', control);
    await press('Tab', 'Mark read when seen');
    await press('space', 'off');
    await expect
      .poll(() => fs.readFileSync(`${desktop.dataDir}/settings.json`, 'utf8'))
      .toContain('"markReadOnOpen": false');
    await press('Escape', 'Requests list', 'No requests');

    expect(repeats()).toEqual([]);
    expect(said().join()).not.toContain('leaving banner');
  },
);

test('Orca may start after Tootbell, and hears nothing of a popover that is closed', LIMIT, async () => {
  const desktop = await useDesktop();
  const { url, token, script } = await useStandin();
  const start = () => startTootbell(desktop, ['--server', url], { TOOTBELL_TOKEN: token });
  await start();
  await waitUntilLive(desktop);
  await desktop.tootbell(['toggle']);
  await waitFor('the popover', () => hasWindow(desktop, '--onlyvisible'));

  const { hear, press, said, repeats } = await listen(desktop);
  await hear('All list', 'All quiet', FOCUS_MODE);
  await desktop.tootbell(['quit']);
  await waitFor('the app to end', async () => !(await hasWindow(desktop)) && !(await appStatus(desktop)));

  // After a banner, a hidden window has its rows drawn.
  await start();
  await waitUntilLive(desktop);
  script.mention('bo', 'Lunch at noon?');
  await expect.poll(desktop.banners.showing).toHaveLength(1);
  await waitFor('the hidden window', () => hasWindow(desktop));
  script.mention('cleo', 'Tea at four?');
  await expect.poll(desktop.banners.showing).toHaveLength(2);
  await desktop.tootbell(['toggle']);
  await hear('All list', '2 unread', FOCUS_MODE);
  expect(said().join()).not.toContain('mentioned');
  await press('j', 'Cleo mentioned you', 'Tea at four?');

  // The same window, hidden again and brought up to date.
  await desktop.pressKeys('Escape');
  await waitFor('the popover to close', async () => !(await hasWindow(desktop, '--onlyvisible')));
  script.mention('dev', 'Supper?');
  await expect.poll(() => desktop.banners.sent.at(-1).body).toContain('Supper?');
  await desktop.tootbell(['toggle']);
  await hear('All list');
  expect(said().join()).not.toContain('Dev');

  expect(repeats()).toEqual([]);
});
