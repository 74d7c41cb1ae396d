import { expect, test } from 'vitest';
import { startEngine } from '../../support/engine.ts';

test.each(['on screen', 'after it has timed out'])(
  'a banner that is read %s never backs off',
  async (when) => {
    const app = await startEngine();
    app.setRules({ watches: [{ kind: 'hashtag', tag: 'birds' }] });
    await app.pass(1000);
    for (let count = 1; count <= 4; count++) {
      app.script.post('bo', `Number ${count} #birds`);
      await app.within(3000, () => app.alerts.length === count);
      const { key } = app.alerts[0];
      if (when !== 'on screen') app.engine.bannerGone(app.account, key);
      app.send('markAllRead');
      await app.pass(3000);
      expect(app.status().unread).toBe(0);
    }
  },
);
