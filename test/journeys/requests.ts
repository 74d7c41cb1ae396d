/** Follow requests, the notification policy, and what it holds back. */
import { expect } from 'vitest';
import { sortedIds } from './support/actor.ts';
import { journey } from './support/journey.ts';

const PRIVATELY = { visibility: 'direct', held: true };

const requestFrom = (app, { id }, kind) =>
  app.until(() => {
    const request = app.view().requests.find((one) => one.sender.id === id && one.kind === kind);
    expect(request, `a request of the kind ${kind}`).toBeDefined();
    return request;
  });

/** Returns once the server has them waiting. */
async function askToFollow({ site, ada }, ...others) {
  for (const other of others) await other.relate('follow', ada);
  await site.eventually(async () =>
    expect(await ada.get('/api/v1/follow_requests')).toHaveLength(others.length),
  );
}

async function holdMentions({ site, app, ada }, ...senders) {
  const held = [];
  for (const sender of senders) held.push(await ada.mentionedBy(sender, 'Psst', PRIVATELY));
  await site.eventually(async () => expect(await ada.requests()).toHaveLength(senders.length));
  await app.passFullRound();
  await app.until(() => expect(app.status().requests).toBe(senders.length));
  return held;
}

export const requests = [
  journey('follow requests alert, and are accepted and rejected', { needs: ['locking'] }, async (stage) => {
    const { app, ada, bo, cleo } = stage;
    await ada.updateProfile({ locked: true });
    await app.start(ada);
    await askToFollow(stage, bo, cleo);
    await app.passFullRound();
    await app.passFullRound();
    expect(app.onScreen()).not.toEqual([]);
    expect(app.status().unread + app.status().requests).toBe(2);

    await app.look();
    await app.act(await requestFrom(app, bo, 'follow'), 'accept');
    await app.act(await requestFrom(app, cleo, 'follow'), 'reject');
    await app.until(async () => {
      expect(await ada.get('/api/v1/follow_requests')).toEqual([]);
      expect([await ada.relationship(bo), await ada.relationship(cleo)]).toMatchObject([
        { followed_by: true },
        { followed_by: false },
      ]);
    });
    await app.passFullRound();
    expect([app.view().requests, app.onScreen()]).toEqual([[], []]);
  }),

  journey('a follow request that the policy filters still alerts', { needs: ['policy'] }, async (stage) => {
    const { app, ada, bo } = stage;
    await ada.updateProfile({ locked: true });
    await ada.setPolicy({ for_not_following: 'filter' });
    await app.start(ada);
    await askToFollow(stage, bo);
    expect(await ada.receives('follow_request', bo, { held: true })).toMatchObject({ filtered: true });
    expect(await ada.requests()).toEqual([]);
    await app.passFullRound();
    await app.passFullRound();
    expect([app.alerts.length, app.status().requests]).toEqual([1, 1]);
  }),

  journey('the policy is read and changed', { needs: ['policy'] }, async (stage) => {
    const { app, ada, bo } = stage;
    await app.start(ada);
    const { summary: _, ...rules } = await ada.get('/api/v2/notifications/policy');
    expect((await app.send('loadPolicy')).rules).toEqual(rules);

    await app.send('setPolicy', { key: 'for_not_following', choice: 'filter' });
    expect(await ada.get('/api/v2/notifications/policy')).toMatchObject({
      ...rules,
      for_not_following: 'filter',
    });
    await ada.mentionedBy(bo, 'From a stranger', { held: true });
    await app.passFullRound();
    await app.until(() => expect(app.alerts).toMatchObject([{ type: 'notification_request' }]));
    expect([app.rows(), app.status().unread]).toEqual([[], 0]);
  }),

  journey('dismissing a request spares what it holds', { needs: ['policy'] }, async (stage) => {
    const { app, ada, bo, cleo } = stage;
    await app.start(ada);
    await holdMentions(stage, bo, cleo);
    await app.look();
    const [row] = await app.send('listHeld', {
      personId: (await requestFrom(app, bo, 'notifications')).sender.id,
    });
    expect(row.type).toBe('mention');

    await app.send('answerRequests', { personId: bo.id, accept: false });
    await app.until(async () => expect(await ada.requests()).toMatchObject([{ account: { id: cleo.id } }]));
    await app.shows([{ title: 'Someone is waiting in Requests' }]);
    expect(await ada.notifications('&include_filtered=true')).toHaveLength(2);
  }),

  journey('clearing deletes held mentions only after saying so', { needs: ['policy'] }, async (stage) => {
    const { app, ada, bo } = stage;
    await app.start(ada);
    await holdMentions(stage, bo);
    await expect(app.send('clearAll', { held: 0 })).rejects.toThrow('1 notification');
    await app.passFullRound();
    expect(await ada.notifications('&include_filtered=true')).toHaveLength(1);

    await app.send('clearAll', { held: app.view().accounts[0].held });
    await app.until(async () =>
      expect([await ada.notifications('&include_filtered=true'), await ada.requests()]).toEqual([[], []]),
    );
    await app.until(() => expect([app.status().requests, app.view().requests]).toEqual([0, []]));
  }),

  // The server then trusts these senders for good.
  journey(
    'accepting requests announces what they held',
    { needs: ['policy'], lasting: true },
    async (stage) => {
      const { app, ada, bo, cleo, dev, agrees } = stage;
      await app.start(ada);
      const held = await holdMentions(stage, bo, cleo, dev);
      await app.look();
      await requestFrom(app, dev, 'notifications');
      await app.send('answerRequests', { accept: true });
      await app.until(async () => expect(await ada.notifications()).toHaveLength(3));
      await app.until(() => expect(app.announcedIds()).toEqual(sortedIds(held)));
      await agrees();
      expect([await ada.requests(), app.status().requests]).toEqual([[], 0]);
    },
  ),
];
