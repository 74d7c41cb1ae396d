import { expect, test } from 'vitest';
import { AnnouncedIds } from '../../../src/main/alerts/announced-ids.ts';
import { DAY_MS } from '../../../src/shared/time.ts';

test('the follow after an announced request is old news, even if it was accepted by a clock that is days behind', () => {
  const announced = new AnnouncedIds(undefined);
  const request = { id: '1', type: 'follow_request', actor: { id: 'bo' }, createdAt: 10 * DAY_MS };
  announced.reserve(request);
  announced.confirm([request.id]);

  announced.expectFollow('bo', 8 * DAY_MS);
  expect(announced.repeatOf({ ...request, id: '2', type: 'follow' })).toBe('announced');
});
