import { startEngine } from '../../support/engine.ts';

export const PUBLISH = { method: 'POST', path: /^\/api\/v1\/statuses$/ };

/** A running engine whose user has been asked something, and the commands of the reply box under that post. */
export async function startWriter(options = {}, mentionOptions = {}) {
  const app = await startEngine(options);
  const { script, server } = app;
  script.follow(server.user, 'bo');
  const parent = script.mention('bo', 'Lunch?', mentionOptions).post;
  await app.pass(1000);
  const box = { inReplyToId: parent.id };

  async function write(text, changes = {}, place: object = box) {
    const draft = await app.send('openDraft', place);
    const { spoilerText, visibility, scheduledAt } = draft;
    await app.send('editDraft', { ...place, text, spoilerText, visibility, scheduledAt, ...changes });
  }

  return Object.assign(app, {
    parent,
    box,
    write,
    async reply(text = '@bo Yes please', changes = {}) {
      await write(text, changes);
      await app.send('sendDraft', box);
    },
    drafts: () => app.engine.view().drafts,
    draft: () => app.engine.view().drafts[0],
    notices: () => app.engine.view().notices.map(({ message }) => message),
    posted: () => script.postsBy().filter((post) => !post.deleted),
    attempts: () =>
      server.requests.filter(({ method, path }) => method === 'POST' && PUBLISH.path.test(path)),
    async restart(awayMs = 0) {
      await app.quit();
      await app.clock.advance(awayMs);
      await app.start();
    },
  });
}

export const keysOf = (requests) => requests.map(({ headers }) => headers['idempotency-key']);
