/** One full run, from sign-in to quit, and then a search of what it left behind and whom it called. */
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Desktop, startDesktop, waitFor } from '../support/desktop/index.ts';
import { authorize, startStandin } from '../support/standin.ts';

const TEXTS = {
  post: 'Marmalade',
  warning: 'Quincejelly',
  direct: 'Damsoncheese',
  odd: 'Sloegin',
  reply: 'Rosehip',
};
const IMAGE_HOST = 'images.invalid';

let desktop: Desktop;
let server;
let netLog: string;
let printed: string;

function playScene() {
  const { script, streams, user } = server;
  const bo = script.person('bo@far.invalid', { avatarUrl: `https://${IMAGE_HOST}/bo.png` });
  script.follow(user, bo);
  script.mention(bo, TEXTS.post, { spoiler: TEXTS.warning });
  script.mention(bo, TEXTS.direct, { visibility: 'direct' });
  script.favourite('cleo', script.post(user, TEXTS.post, { media: ['A jar'] }));
  streams.sendRaw(`{"event":"notification","payload":"${TEXTS.odd}`);
  streams.sendRaw(JSON.stringify({ event: 'notification', payload: JSON.stringify({ id: [TEXTS.odd] }) }));
  const html = `<p>${TEXTS.post} <a href="https://link.invalid/">link</a><img src="https://pixel.invalid/1.png"></p>`;
  return script.mention('dev', TEXTS.post, { html });
}

beforeAll(async () => {
  [desktop, server] = await Promise.all([startDesktop(), startStandin()]);
  netLog = path.join(desktop.home, 'net-log.json');
  const app = await desktop.launch({ switches: [`--log-net-log=${netLog}`] });
  const page = await app.popover();
  await page.waitForFunction(() => 'tootbell' in globalThis);
  const send = (name, input = {}) =>
    page.evaluate(([name, input]) => globalThis['tootbell'].send(name, input), [name, input]);

  await send('signIn', { server: server.url, method: 'browser' });
  await authorize(await waitFor('the browser', () => desktop.openedUrls()[0]));
  const watch = desktop.start(process.execPath, [
    path.join(await desktop.appDir(), 'bin/tootbell.js'),
    'watch',
  ]);
  await waitFor(
    'both streams',
    () => server.streams.connections.length === 2 && watch.stdout().includes('unread'),
  );
  await send('resetSignIn');

  const mention = playScene();
  await waitFor(
    'the alerts',
    () => watch.stdout().includes(TEXTS.post) && desktop.banners.showing().length > 0,
  );
  await desktop.tootbell([]);
  await page.getByText(TEXTS.post).first().waitFor();
  await waitFor('the avatar', () => desktop.outsideRequests.length > 0);
  await send('quickReply', { account: server.account, inReplyToId: mention.post.id, text: TEXTS.reply });
  await waitFor('the reply', () => server.script.postsBy().length === 2);

  // A server may quote anything in an error.
  const quoting = { status: 422, body: JSON.stringify({ error: [TEXTS.post, ...secrets()].join(' ') }) };
  server.faults.respond(quoting, { path: '/api/v1/markers', times: 2 });
  await desktop.tootbell(['read']);
  await waitFor('the error', () => server.requests.some(({ status }) => status === 422));
  const doctor = await desktop.tootbell(['doctor']);
  await watch.stop();
  await app.quit();
  printed = doctor.stdout + doctor.stderr + watch.stderr() + app.output();
});
afterAll(() => Promise.all([desktop?.close(), server?.close()]));

function secrets(): string[] {
  const tokens = [...server.world.tokens.values()];
  return tokens.flatMap(({ value, app }) => [value, app.clientSecret]);
}

function filesUnder(folder: string): string[] {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
}

test('no token, secret or post text is in any file, log or report', () => {
  const files = [desktop.home, desktop.env.TMPDIR, desktop.env.XDG_RUNTIME_DIR].flatMap(filesUnder);
  expect(files.map((file) => path.basename(file))).toEqual(
    expect.arrayContaining(['accounts.json', 'sync.json', 'drafts.json', 'app.log', 'watch.log']),
  );
  expect(secrets()).not.toContain(undefined);
  const needles = [...secrets(), ...Object.values(TEXTS)];
  const finds = files.flatMap((file) => {
    const bytes = fs.readFileSync(file);
    const found = needles.filter((needle) => bytes.includes(needle) || bytes.includes(needle, 0, 'utf16le'));
    return found.map((needle) => `${needle} in ${file}`);
  });
  expect(finds).toEqual([]);
  expect(needles.filter((needle) => printed.includes(needle))).toEqual([]);
});

test('the data folder and our files in it are for this user alone', () => {
  const ours = filesUnder(desktop.dataDir).filter((file) => !file.includes('/chromium/'));
  const isOpenToOthers = (file) => (fs.statSync(file).mode & 0o077) !== 0;
  expect([desktop.dataDir, ...ours].filter(isOpenToOthers)).toEqual([]);
});

test('it calls the server and the image host that the server names, and nobody else', () => {
  expect(new Set(desktop.outsideRequests)).toEqual(new Set([`${IMAGE_HOST}:443`]));
  const chromiumEvents = fs.readFileSync(netLog, 'utf8').split('"events"')[1];
  const hosts = [...chromiumEvents.matchAll(/"(?:url|host)":"(?:http|ws)s?:\/\/([^/:"]+)/g)].map(
    ([, host]) => host,
  );
  expect(hosts.filter((host) => host !== '127.0.0.1' && host !== IMAGE_HOST)).toEqual([]);
});
