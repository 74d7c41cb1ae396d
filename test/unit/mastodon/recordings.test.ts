/** Every recorded answer goes through the client, and what comes out is held against the recording. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { htmlToText, parseRichText } from '../../../src/main/inbox/rich-text.ts';
import { exchange, failureOf } from '../../../src/main/mastodon/http.ts';
import { parseInstance, parseSoftwareName } from '../../../src/main/mastodon/parse/instance.ts';
import { parseJson } from '../../../src/main/mastodon/parse/json.ts';
import { parsePerson, parseRelationship } from '../../../src/main/mastodon/parse/person.ts';
import { ORIGIN, scripted } from './scripted-server.ts';

const saved = process.env.TOOTBELL_RECORDINGS && resolve(process.env.TOOTBELL_RECORDINGS);
const live = saved && join(dirname(saved), 'recordings-live');
const read = (...path) => readFileSync(join(...path), 'utf8');
const filesOf = (root) =>
  root
    ? readdirSync(root, { recursive: true })
        .filter((name) => /[/\\].+\.(jsonl?|txt)$/.test(name))
        .map((name) => name.replaceAll('\\', '/'))
    : [];

/** A client to which every endpoint but the instance gives this answer. */
const answering = (answer) => scripted({ '*': answer, '/api/v1/notifications': answer }).api;
const asList = ({ text, ...answer }) => ({
  ...answer,
  text: text.trimStart().startsWith('[') ? text : `[${text}]`,
});
const ids = (items) => items.map(({ id }) => String(id));

function expectPerson(person, account) {
  expect(person).toMatchObject({
    id: account.id,
    acct: account.acct,
    displayName: account.display_name ?? '',
  });
}

function expectPost(post, wrapped) {
  if (!wrapped) return expect(post).toBeUndefined();
  const status = wrapped.reblog ?? wrapped;
  expect(post).toMatchObject({
    id: status.id,
    html: status.content,
    createdAt: Date.parse(status.created_at),
    visibility: status.visibility,
  });
  expectPerson(post.author, status.account);
  expect(post.media).toHaveLength(status.media_attachments?.length ?? 0);
  expect(post.poll?.options.length).toBe(status.poll?.options.length);
  expect(post.filtered?.map(({ action }) => action)).toEqual(
    status.filtered?.map(({ filter }) => filter.filter_action),
  );
  expect(htmlToText(post.html)).not.toMatch(/<\/?(p|a|span|br)\b|&(amp|quot|lt|#\d+);/);
  expect(parseRichText(post.html, post).length > 0).toBe(status.content !== '');
}

const DETAILS = {
  reaction: 'reaction',
  move: 'move',
  'admin.report': 'report',
  moderation_warning: 'warning',
  severed_relationships: 'severed',
  annual_report: 'annual-report',
  added_to_collection: 'collection',
  collection_update: 'collection',
};

const postMeantBy = (type, status) => (type === 'quoted_update' ? status.quote.quoted_status : status);

function expectNotification(item, raw) {
  const type = raw.type.replace('pleroma:emoji_', '');
  expect(item).toMatchObject({
    id: raw.id,
    type,
    createdAt: Date.parse(raw.created_at),
    groupKey: raw.group_key,
  });
  expectPerson(item.actor, raw.account);
  expectPost(item.post, postMeantBy(type, raw.status));
  expect(item.detail?.kind).toBe(DETAILS[type]);
}

async function checkNotifications(answer, json) {
  const sent = [json].flat();
  const { items, next } = await answering(asList(answer)).notifications();
  expect(ids(items)).toEqual(ids(sent));
  items.forEach((item, index) => expectNotification(item, sent[index]));
  if (sent.length === 0) expect(next).toBeUndefined();
  else if (/rel="next"/.test(answer.headers.link)) expect(next).toBe(sent.at(-1).id);
}

async function checkGroups(answer, json, name) {
  const page = await scripted({ '*': answer }).api.groups();
  if (name.startsWith('hollo')) return expect(page).toBeUndefined();
  const sent = json.notification_groups;
  expect(page.items.map(({ key }) => key).sort()).toEqual(sent.map((group) => group.group_key).sort());
  for (const group of page.items) {
    const raw = sent.find(({ group_key: key }) => key === group.key);
    expect(group).toMatchObject({
      type: raw.type,
      count: raw.notifications_count,
      newestId: String(raw.most_recent_notification_id),
    });
    expect(ids(group.actors)).toEqual([...new Set(raw.sample_account_ids)]);
    expectPost(
      group.post,
      postMeantBy(
        raw.type,
        json.statuses.find(({ id }) => id === raw.status_id),
      ),
    );
  }
}

function checkInstance(_, json, name) {
  const instance = parseInstance(json);
  expect(instance).toMatchObject({
    version: json.version,
    maxCharacters: json.configuration?.statuses?.max_characters ?? json.max_toot_chars ?? 500,
  });
  expect(json.domain ?? json.uri).toContain(instance.domain);
  expect(instance.domain).not.toContain('/');
  expect(instance.streamingUrl).toBe(
    json.configuration?.urls?.streaming ?? json.urls?.streaming_api ?? undefined,
  );
  if (json.version.includes('(') || instance.software) expect(instance.software).toBe(name.split('-')[0]);
}

async function checkFailure(answer, json) {
  const reply = await exchange(scripted({ '*': answer }).transport, { url: ORIGIN });
  const expected = { 400: 'refused', 401: 'unauthorized', 403: 'refused', 404: 'gone', 422: 'refused' }[
    answer.status
  ];
  const isPage = json === undefined && answer.status !== 401;
  expect(isPage ? [expected, 'unavailable'] : [expected]).toContain(failureOf(reply).failure);
}

/** The first that matches the file's name. */
const CHECKS = [
  [/^notifications-v2|^notification-group\./, checkGroups],
  [
    /^notification-group-accounts/,
    async (answer, json) => expect(ids((await answering(answer).groupActors('k')).items)).toEqual(ids(json)),
  ],
  [
    /^notification-group-dismiss/,
    async (answer) =>
      expect(await answering(answer).dismiss({ key: 'k', ids: ['1'], wholeGroup: true })).toBe(true),
  ],
  [
    /^notification-requests-merged/,
    async (answer, json) => expect(await answering(answer).requestsMerged()).toBe(json.merged),
  ],
  [
    /^notification-requests/,
    async (answer, json) =>
      expect((await answering(answer).requests()).items).toMatchObject(
        json.map((raw) => ({
          id: raw.id,
          count: Number(raw.notifications_count),
          sender: { id: raw.account.id },
        })),
      ),
  ],
  [/^notification/, checkNotifications],
  [/^instance/, checkInstance],
  [/^nodeinfo/, (_, json, name) => expect(parseSoftwareName(json)).toBe(name.split('-')[0])],
  [
    /^status/,
    async (answer, json) => {
      const post = await answering(answer).post('1');
      expectPost(post, json);
      expect(post.quote?.id).toBe(json.quote?.id);
    },
  ],
  [/^verify-credentials|^account/, (_, json) => expectPerson(parsePerson(json), json)],
  [
    /^follow-requests/,
    async (answer, json) => expect(ids((await answering(answer).followRequests()).items)).toEqual(ids(json)),
  ],
  [
    /^follow-request-/,
    (_, json) => expect(parseRelationship(json)).toMatchObject({ personId: json.id, followedBy: true }),
  ],
  [
    /^markers/,
    async (answer, json) =>
      expect(await answering(answer).marker()).toMatchObject({
        lastReadId: json.notifications?.last_read_id,
      }),
  ],
  [/^unread-count/, async (answer, json) => expect(await answering(answer).unreadGroups()).toBe(json.count)],
  [
    /^policy/,
    async (answer, { summary, ...rules }) =>
      expect(await answering(answer).policy()).toMatchObject({
        rules,
        canDrop: true,
        pendingRequests: summary.pending_requests_count,
      }),
  ],
  [
    /^filter/,
    async (answer, json) =>
      expect(
        (await answering(asList(answer)).filters()).map(({ keywords, contexts }) => [
          keywords.map(({ phrase }) => phrase),
          contexts,
        ]),
      ).toEqual(
        [json]
          .flat()
          .map((raw) => [raw.keywords?.map(({ keyword }) => keyword) ?? [raw.phrase], raw.context]),
      ),
  ],
  [
    /^scheduled/,
    async (answer, json) => {
      const { items } = await answering(asList(answer)).scheduledPosts();
      expect(items).toMatchObject(
        [json]
          .flat()
          .map((raw) => ({ id: raw.id, text: raw.params.text, scheduledAt: Date.parse(raw.scheduled_at) })),
      );
      const parents = [...answer.text.matchAll(/"in_reply_to_id": *"?(\d+)/g)].map(([, id]) => id);
      expect(items.flatMap(({ inReplyToId }) => inReplyToId ?? [])).toEqual(parents);
    },
  ],
  [
    /^push-subscription/,
    async (answer, json) =>
      expect(await answering(answer).readPush()).toMatchObject({
        endpoint: json.endpoint,
        standard: json.standard === true,
      }),
  ],
  // snac checks no scopes.
  [/^error-missing-scope/, checkNotifications],
  // What these mean is tested with sign-in and push. Here they must only be read without loss.
  [/^(apps|oauth|token|push-aes)/, (answer, json) => expect(parseJson(answer.text)).toEqual(json)],
];

function check(name, answer) {
  const json = /^\s*[[{]/.test(answer.text) ? JSON.parse(answer.text) : undefined;
  if (answer.status >= 400) return checkFailure(answer, json);
  const [, run] = CHECKS.find(([pattern]) => pattern.test(basename(name)));
  return run(answer, json, name);
}

const KINDS = {
  notification: 'notification',
  update: 'post',
  conversation: 'post',
  delete: 'post-deleted',
  'status.update': 'post-edited',
  notifications_merged: 'requests-merged',
  filters_changed: 'filters-changed',
};

/** What a stream delivers when it is sent these frames or chunks. */
async function replay(kind, texts) {
  const server = scripted();
  const seen = await server.stream(kind, [{ kind: 'home' }]);
  const channel = server.channels.at(-1);
  channel.onOpen();
  for (const text of texts) channel.onText(text);
  await server.clock.advance(0);
  return { ...seen, connections: server.channels.length };
}

async function checkEventStream(source) {
  const sent = [...source.matchAll(/^event: (.+)\r?\ndata: (.+)\r?\n\r?\n/gm)];
  const { events } = await replay('sse', [source]);
  const notifications = sent.filter(([, name]) => name === 'notification');
  const others = sent.filter(([, name]) => name !== 'notification');
  expect(events.map(({ kind }) => kind)).toEqual(
    [...notifications, ...others].map(([, name]) => KINDS[name]),
  );
  notifications.forEach(([, , data], index) =>
    expectNotification(events[index].notification, JSON.parse(data)),
  );
}

async function checkFrame(text) {
  const { event, payload, error, stream } = JSON.parse(text);
  const { events, connections } = await replay('websocket', [text]);
  if (error) return expect(connections).toBe(2);
  const isUnwatched = event === 'update' && stream[0] !== 'user';
  expect(events.map(({ kind }) => kind)).toEqual(isUnwatched ? [] : [KINDS[event]]);
  if (event === 'notification') expectNotification(events[0].notification, JSON.parse(payload));
  if (event === 'delete') expect(events[0].postId).toBe(payload);
}

async function checkHandshake(status) {
  const server = scripted();
  const seen = await server.stream();
  for (const channel of server.channels) channel.onEnd({ kind: 'rejected', status });
  expect(seen.ends).toEqual([{ 401: 'unauthorized', 500: 'down' }[status] ?? 'refused']);
}

describe.runIf(saved)('recordings', () => {
  test.each(filesOf(saved))('%s', async (name) => {
    const text = read(saved, name);
    if (name.endsWith('.txt')) return checkEventStream(text);
    if (name.includes('/frame-')) return checkFrame(text);
    const { status = name.includes('/error-') ? 403 : 200, headers = {} } =
      JSON.parse(read(saved, 'headers.json'))[name] ?? {};
    return check(name, { status, headers, text });
  });
});

function liveAnswer(name) {
  const { status, headers, json, text } = JSON.parse(read(live, name)).response;
  const joined = Object.fromEntries(
    Object.entries(headers).map(([key, value]) => [key, [value].flat().join(', ')]),
  );
  return { status, headers: joined, text: json === undefined ? (text ?? '') : JSON.stringify(json) };
}

/** This folder holds bare answers, beside notes on whole exchanges that the stand-in follows. */
const BARE = 'mastodon-4.7.0/';

describe.runIf(live)('answers of Mastodon 4.7', () => {
  const named = (pattern) =>
    filesOf(live).filter((name) => name.startsWith(BARE) && pattern.test(basename(name)));

  test.each(named(/^(v1-|v2-|policy)/))('%s', (name) => {
    const kind = basename(name)
      .replace(/^v1-(?=notification-requests)/, '')
      .replace(/^(v\d)-/, 'notifications-$1-');
    return check(kind, { status: 200, headers: {}, text: read(live, name) });
  });

  test.each(named(/^stream-notification/))('%s', async (name) => {
    for (const frame of read(live, name).trim().split('\n')) await checkFrame(frame);
  });
});

describe.runIf(live)('captures from running servers', () => {
  test.each(filesOf(live).filter((name) => !name.startsWith(BARE)))('%s', async (name) => {
    if (name.endsWith('.json')) return check(name, liveAnswer(name));
    const lines = read(live, name)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    for (const { received, status } of lines) {
      if (received) await checkFrame(received);
      if (status >= 400) await checkHandshake(status);
    }
    await checkEventStream(lines.map(({ bytes = '' }) => bytes).join(''));
  });

  test.each([
    ['gotosocial-0.20.3', 'gotosocial', false],
    ['snac-2.94', 'snac', false],
    ['hollo-0.10.0-dev', 'hollo', true],
  ])('a whole session with %s', async (folder, software, dismisses) => {
    const answer = (name) => liveAnswer(`${folder}/${name}.json`);
    const { api, routes, requests, onUnauthorized } = scripted({
      '/api/v2/instance': answer('instance-v2'),
      '/api/v1/instance': answer('instance-v1'),
      '/api/v1/notifications': answer('notifications-v1'),
      '/api/v2/notifications': answer('notifications-v2'),
      '/api/v2/notifications/policy': answer('notifications-policy'),
      '/api/v2/filters': answer('filters-v2'),
      '/api/v1/markers': answer('markers-get'),
      '*': ({ path }) =>
        /^\/api\/v2\/.*dismiss$/.test(path) && dismisses ? { json: {} } : answer('notification-dismiss'),
    });
    const { items } = await api.notifications();
    const favourites = items.filter(({ type }) => type === 'favourite');
    expect(favourites.map(({ post }) => htmlToText(post.html))).toEqual(
      Array(2).fill('First tomatoes of the year'),
    );
    expect((await api.server()).software).toBe(software);
    expect((await api.marker()).lastReadId).toBe(items[0].id);

    const extras = () => Promise.all([api.groups(), api.unreadGroups(), api.policy()]);
    expect([await extras(), await api.filters()]).toEqual([[undefined, undefined, undefined], []]);
    const sent = requests.length;
    await extras();
    expect(requests).toHaveLength(sent);

    const postId = favourites[0].post.id;
    expect(
      await api.dismiss({
        key: `favourite-${postId}`,
        type: 'favourite',
        postId,
        ids: ids(favourites),
        wholeGroup: true,
      }),
    ).toBe(dismisses);
    if (dismisses) expect(decodeURIComponent(requests.at(-1).path)).toContain(`:favourite:${postId}/dismiss`);

    routes['/api/v1/notifications'] = answer('error-revoked-token');
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'unauthorized' });
    expect(onUnauthorized).toHaveBeenCalledOnce();
  });
});
