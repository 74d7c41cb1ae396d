import { expect, test } from 'vitest';
import { Ledger } from '../../../src/main/alerts/ledger.ts';
import { DAY_MS } from '../../../src/shared/time.ts';

test('the follow after an announced request is old news, even if it was accepted by a clock that is days behind', () => {
  const ledger = new Ledger(undefined);
  const request = { id: '1', type: 'follow_request', actor: { id: 'bo' }, createdAt: 10 * DAY_MS };
  ledger.claim(request);
  ledger.confirm([request.id]);

  ledger.expectFollow('bo', 8 * DAY_MS);
  expect(ledger.echoOf({ ...request, id: '2', type: 'follow' })).toBe('announced');
});
