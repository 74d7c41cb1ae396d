/** The checker is worth something only if it fails a broken engine. */
import { afterEach, expect, test, vi } from 'vitest';
import { BannerBoard } from '../../src/main/alerts/banner-board.ts';
import { Ledger } from '../../src/main/alerts/ledger.ts';
import { Filters } from '../../src/main/inbox/filters.ts';
import { GroupList } from '../../src/main/inbox/group-list.ts';
import { ReadState } from '../../src/main/inbox/read-state.ts';
import { Intake } from '../../src/main/sync/announce/intake.ts';
import { Cursor } from '../../src/main/sync/session/cursor.ts';
import * as sending from '../../src/main/sync/outbox/send-decision.ts';
import { Outbox } from '../../src/main/sync/outbox/outbox.ts';
import { QuietKeeper } from '../../src/main/sync/quiet-keeper.ts';

import { WakeDetector } from '../../src/main/sync/wake-detector.ts';
import { simulate } from './simulate.ts';

const MOST_SEEDS = 300;

afterEach(() => void vi.restoreAllMocks());

/** `replacement` is given the real method, bound, and the arguments. */
function patch(target, method: string, replacement) {
  const real = target[method];
  vi.spyOn(target, method).mockImplementation(function (...input) {
    return replacement(real.bind(this), ...input);
  });
}

/** What is taken away: the rule that must then break, how it is done, and what brings that about sooner. */
const SABOTAGE = {
  'catch-up': [
    'missed',
    () => patch(Intake.prototype, 'fetched', (real, _items, arrival) => real([], arrival)),
  ],
  'de-duplication': [
    'twice',
    () => {
      patch(Ledger.prototype, 'isNew', () => true);
      patch(Ledger.prototype, 'echoOf', () => undefined);
    },
  ],
  'the memory of events': ['twice', () => patch(Ledger.prototype, 'echoOf', () => undefined)],
  'the marker guard': [
    'marker back',
    () =>
      patch(sending, 'sendDecision', (real, context, api, decision) =>
        decision.kind === 'marker' ? api.writeMarker(decision.id) : real(context, api, decision),
      ),
    { favoured: ['outage', 'marks a row read', 'the phone reads', 'mention'] },
  ],
  'the care for older unread groups': [
    'marker too far',
    () => patch(ReadState.prototype, 'furthestSafeId', (real, _unread, limitId) => real([], limitId)),
    { favoured: ['marks a row read'] },
  ],
  'reading the marker': [
    'already read',
    () => patch(ReadState.prototype, 'moveTo', () => false),
    { readOnly: true },
  ],
  'the debt of quiet time': [
    'missed',
    () => patch(Cursor.prototype, 'owe', () => {}),
    { pageSize: 4, longestGapMs: 150_000, favoured: ['do not disturb', 'mention'] },
  ],
  'quiet time': [
    'unwanted',
    () => vi.spyOn(QuietKeeper.prototype, 'current', 'get').mockReturnValue(undefined),
    { favoured: ['do not disturb'] },
  ],
  'keyword filters': ['unwanted', () => patch(Filters.prototype, 'strictestMatch', () => undefined)],
  'folding into a summary': [
    'too many banners',
    () =>
      patch(BannerBoard.prototype, 'offer', (real, offers, _arrival, ...rest) =>
        offers.forEach((offer) => real([offer], 'backlog', ...rest)),
      ),
  ],
  'dropping undone groups': [
    'count',
    () =>
      patch(GroupList.prototype, 'replaceNewest', (real, pages, _since, keeps) =>
        real(pages, -Infinity, keeps),
      ),
    { favoured: ['deletion'] },
  ],
  'the outbox': ['decision lost', () => patch(Outbox.prototype, 'nextEntry', () => undefined)],
  'stopping its timers': ['stop', () => patch(WakeDetector.prototype, 'stop', () => {})],
};

test.for(Object.entries(SABOTAGE))(
  'an engine without %s is caught',
  async ([, [rule, sabotage, overrides]]) => {
    sabotage();
    let broken;
    for (let seed = 0; seed < MOST_SEEDS && broken !== rule; seed++)
      broken = (await simulate(seed, { overrides })).violation?.rule;
    expect(broken).toBe(rule);
  },
);
