/** Watches: alerts for posts in a timeline. */
import { expect } from 'vitest';
import { MINUTE_MS, SECOND_MS } from '../../src/shared/time.ts';
import { uniqueWord } from './support/actor.ts';
import { textOf } from './support/app.ts';
import { journey } from './support/journey.ts';

const bodies = (banners) => banners.map(({ body }) => body).join('\n');
const watchedTexts = (app) =>
  app.rows().flatMap(({ type, post }) => (type === 'watch' ? textOf(post.content) : []));
/** A watch without a stream is read in each full round. */
const A_ROUND_MS = 6 * MINUTE_MS;

async function watch({ app, ada }, ...watches) {
  await app.start(ada);
  await app.setRules({ watches });
  await app.pass(MINUTE_MS);
}

const bannerWith = (app, text, limitMs = A_ROUND_MS) =>
  app.until(() => {
    expect(bodies(app.onScreen())).toContain(text);
    return app.onScreen().find(({ body }) => body.includes(text));
  }, limitMs);

/** Posts, and waits until the post is in the user's timeline at `path`. */
async function postInto({ site, ada }, path, author, text) {
  const post = await author.post(text);
  await site.eventually(async () => expect((await ada.get(path)).map(({ id }) => id)).toContain(post.id));
  return post;
}

const HOME = '/api/v1/timelines/home';
const tagTimeline = (tag) => `/api/v1/timelines/tag/${encodeURIComponent(tag)}`;
const onHome = (...keywords) => ({ kind: 'keywords', timeline: 'home', keywords });

export const watches = [
  journey('a hashtag that the server has not seen yet', { needs: ['hashtags'] }, async (stage) => {
    const { app, bo } = stage;
    const tag = uniqueWord();
    await watch(stage, { kind: 'hashtag', tag });
    await postInto(stage, tagTimeline(tag), bo, `First of its kind #${tag}`);
    expect(await bannerWith(app, 'First of its kind')).toMatchObject({ type: 'watch' });
    await app.passFullRound();
    expect([app.alerts.length, app.status().unread]).toEqual([1, 1]);
  }),

  ...['भारत', 'ΚΟΣΜΟΣ'].map((name) =>
    journey(`the hashtag #${name} alerts without delay`, { needs: ['hashtags', 'stream'] }, async (stage) => {
      const tag = uniqueWord() + name;
      await watch(stage, { kind: 'hashtag', tag });
      await postInto(stage, tagTimeline(tag), stage.bo, `News #${tag}`);
      await bannerWith(stage.app, 'News', 2 * MINUTE_MS);
    }),
  ),

  journey('keywords match as each script’s readers expect', {}, async (stage) => {
    const { app, ada, bo } = stage;
    await ada.follow(bo);
    await watch(stage, onHome('地震', '서울', 'rain'));
    await postInto(stage, HOME, bo, 'The train is late');
    for (const text of ['東京で地震がありました', '서울에서 만나요']) {
      await postInto(stage, HOME, bo, text);
      await bannerWith(app, text);
      await app.send('markAllRead');
    }
    expect(bodies(app.alerts) + watchedTexts(app)).not.toContain('train');
  }),

  journey('banners that are read do not back off', { needs: ['stream'] }, async (stage) => {
    const { app, ada, bo } = stage;
    await ada.follow(bo);
    await watch(stage, onHome('ferry'));
    for (const text of ['First ferry', 'Second ferry', 'Third ferry']) {
      await postInto(stage, HOME, bo, text);
      const { key } = await bannerWith(app, text, 15 * SECOND_MS);
      app.click(key);
      await app.pass(5 * SECOND_MS);
    }
  }),

  journey('a watched post that is deleted during sleep goes', { needs: ['deleting'] }, async (stage) => {
    const { site, app, ada, bo } = stage;
    await ada.follow(bo);
    const word = uniqueWord();
    await watch(stage, onHome(word));
    const post = await postInto(stage, HOME, bo, `Oops ${word}`);
    await bannerWith(app, 'Oops');
    await app.asleep(async () => {
      await bo.delete(post);
      await site.eventually(() => expect(ada.get(`/api/v1/statuses/${post.id}`)).rejects.toThrow(': 404'));
    });
    await app.until(
      () => expect([app.rows(), app.onScreen(), app.status().unread]).toEqual([[], [], 0]),
      A_ROUND_MS,
    );
  }),

  journey('a list is watched, and its deletion is reported', { needs: ['lists'] }, async (stage) => {
    const { app, ada, bo } = stage;
    await ada.follow(bo);
    const { id, title } = await ada.call('POST', '/api/v1/lists', { title: 'Friends' });
    await ada.call('POST', `/api/v1/lists/${id}/accounts`, { account_ids: [bo.id] });
    await watch(stage, { kind: 'list', listId: id, title });
    expect(await app.send('loadLists')).toEqual([{ id, title }]);
    await postInto(stage, `/api/v1/timelines/list/${id}`, bo, 'Home again');
    await bannerWith(app, 'Home again');

    await ada.call('DELETE', `/api/v1/lists/${id}`);
    await app.until(
      () => expect(app.view().accounts[0].watchProblems).toMatchObject([{ isSilent: true }]),
      2 * A_ROUND_MS,
    );
  }),

  journey(
    'the watch on private conversations honours mutes and blocks',
    { needs: ['conversations', 'mutes'] },
    async (stage) => {
      const { app, ada, bo, cleo, dev } = stage;
      const privately = { visibility: 'direct' };
      for (const other of [bo, cleo, dev]) await ada.follow(other);
      await ada.relate('mute', bo, { notifications: true });
      await watch(stage, { kind: 'direct' });
      await app.bannerFor(await ada.mentionedBy(cleo, 'Soon blocked', privately));
      await app.act(await app.row('mention'), 'block');
      await app.until(async () => expect(await ada.relationship(cleo)).toMatchObject({ blocking: true }));

      await bo.mention(ada, 'Muted', privately);
      await app.bannerFor(await ada.mentionedBy(dev, 'Welcome', privately));
      await app.passFullRound();
      await app.look();
      expect(app.alerts.map(({ title }) => title).join()).not.toContain(bo.name);
      expect(app.rows().map(({ post }) => post.author.id)).toEqual([dev.id]);
    },
  ),
];
