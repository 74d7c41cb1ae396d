/** The checker is worth something only if it fails a broken engine. */
import { afterEach, expect, test, vi } from 'vitest';
import * as engine from '../../src/main/engine/engine.ts';
import { WEEKDAYS } from '../../src/shared/settings.ts';
import { INSIDES } from './insides.ts';
import { simulate } from './simulate.ts';

const MOST_SEEDS = 300;

afterEach(() => void vi.restoreAllMocks());

/** `replacement` is given the real method, bound, and the arguments. */
function patch([target, method], replacement) {
  const real = target[method];
  vi.spyOn(target, method).mockImplementation(function (...input) {
    return replacement(real.bind(this), ...input);
  });
}

/** The same for a method of one of the ports that the engine is given. */
function patchPort(port: string, method: string, replacement) {
  patch([engine, 'createEngine'], (create, options) => {
    const changed = {
      ...options[port],
      [method]: (...input) => replacement(options[port][method], ...input),
    };
    return create({ ...options, [port]: changed });
  });
}

/** What is taken away: how the checker's complaint must begin, how it is done, and what brings that about sooner. */
const SABOTAGE: Record<string, [string, () => void, object?]> = {
  'catch-up': ['missed', () => patch(INSIDES.takeFetched, (real, _items, arrival) => real([], arrival))],
  'de-duplication': [
    'twice',
    () => {
      patch(INSIDES.isNewId, () => true);
      patch(INSIDES.findSameEvent, () => undefined);
    },
  ],
  'the memory of events': [
    'twice',
    () => patch(INSIDES.findSameEvent, () => undefined),
    { favoured: ['undo and redo'] },
  ],
  'the marker guard': [
    'marker back',
    () =>
      patch(INSIDES.sendDecisions, (real, context, api, decisions) =>
        decisions[0].kind === 'marker' ? api.writeMarker(decisions[0].id) : real(context, api, decisions),
      ),
    { favoured: ['outage', 'marks a row read', 'the phone reads', 'mention'] },
  ],
  'the care for older unread groups': [
    'marker too far',
    () => patch(INSIDES.furthestSafeId, (real, _unread, limitId) => real([], limitId)),
    { favoured: ['marks a row read'] },
  ],
  'reading the marker': [
    'already read',
    () => patch(INSIDES.moveReadPosition, () => false),
    { readOnly: true },
  ],
  'fetching again after quiet time': [
    'missed',
    () => patch(INSIDES.fetchAgainLater, () => {}),
    { pageSize: 4, longestGapMs: 150_000, favoured: ['do not disturb', 'mention'] },
  ],
  'quiet time': [
    'unwanted',
    () => vi.spyOn(...INSIDES.quietTimeGetter, 'get').mockReturnValue(undefined),
    { favoured: ['do not disturb'] },
  ],
  'keyword filters': ['unwanted', () => patch(INSIDES.matchFilters, () => undefined)],
  'folding into a summary': [
    'too many banners',
    () =>
      patch(INSIDES.offerBanners, (real, batch, ...rest) =>
        batch.alerts.forEach((alert) => real({ ...batch, alerts: [alert], arrival: 'backlog' }, ...rest)),
      ),
  ],
  'dropping undone groups': [
    'count',
    () => patch(INSIDES.replaceNewestGroups, (real, pages, _since, keeps) => real(pages, -Infinity, keeps)),
    { favoured: ['deletion'] },
  ],
  'stopping its timers': ['stop', () => patch(INSIDES.stopWakeDetector, () => {})],
  'the outbox': [
    'decision lost',
    () =>
      patchPort('transport', 'request', (real, request) =>
        request.url.endsWith('dismiss')
          ? real({ ...request, method: 'GET', url: new URL('/api/v1/instance', request.url).href })
          : real(request),
      ),
    { favoured: ['dismisses a row'] },
  ],
  'the care to post once': [
    'posted twice',
    () =>
      patchPort('transport', 'request', (real, request) => {
        if (!request.url.endsWith('/statuses')) return real(request);
        const { 'idempotency-key': _key, ...headers } = request.headers;
        return real(request).catch(() => real({ ...request, headers }));
      }),
    { scenarios: ['posting'], faultRates: { lost: 0.3 } },
  ],
  'banners for watches': [
    'missed',
    () => patchPort('banners', 'show', async (real, alert) => alert.type === 'watch' || real(alert)),
    { scenarios: ['watches'] },
  ],
  'listening for pushes': [
    'slow',
    () =>
      patchPort('transport', 'openEventStream', (real, request, handlers) =>
        real(
          request,
          request.url.endsWith('/sse') ? { ...handlers, onText: handlers.onHeartbeat } : handlers,
        ),
      ),
    { scenarios: ['push'], profile: 'mastodon' },
  ],
  'noticing a revoked token': [
    'signed out',
    () =>
      patchPort('transport', 'request', async (real, request) => {
        const answer = await real(request);
        return answer.status === 401 ? { ...answer, status: 503 } : answer;
      }),
    { scenarios: ['revocation'] },
  ],
  'keeping accounts apart': [
    'secret',
    () => patchPort('keychain', 'get', (real, name) => real(name.replace('other.', 'social.'))),
    { scenarios: ['accounts'] },
  ],
  'doubting a stray marker': [
    'missed',
    () => patch(INSIDES.isMarkerRefuted, () => false),
    { scenarios: ['stray-marker'], profile: 'gotosocial', favoured: ['a stray marker', 'restart'] },
  ],
  'noticing a restored backup': [
    'missed',
    () => patch(INSIDES.noticeReissuedIds, () => undefined),
    { scenarios: ['backup'], profile: 'mastodon' },
  ],
  'asking again whom the user follows': [
    'slow: a banner from someone newly followed',
    () => {
      const answers = new Map();
      patchPort('transport', 'request', async (real, request) => {
        const answer = answers.get(request.url) ?? (await real(request));
        if (request.url.includes('/relationships') && answer.status === 200) answers.set(request.url, answer);
        return answer;
      });
    },
    { scenarios: ['follows'], episodes: [1] },
  ],
  'letting a decision pass one that fails': [
    'slow: a block behind a failing decision',
    () => {
      let failed;
      patchPort('transport', 'request', async (real, request) => {
        if (request.method === 'GET') return real(request);
        if (failed && failed.url !== request.url) return failed.answer;
        const answer = await real(request);
        failed = answer.status === 500 ? { url: request.url, answer } : undefined;
        return answer;
      });
    },
    { scenarios: ['outbox'], episodes: [1] },
  ],
  "leaving strangers out of a group's banner": [
    'stranger shown',
    () => patch(INSIDES.leaveOutStrangers, (_real, group) => group),
    { scenarios: ['follows'] },
  ],
  'the rules about senders': [
    'unwanted',
    () => patch(INSIDES.judgeSender, () => undefined),
    { scenarios: ['people'] },
  ],
  'keeping quiet hours for all but the chosen': [
    'unwanted',
    () => patch(INSIDES.isAlways, () => true),
    {
      scenarios: ['people'],
      settings: { quietHours: [{ days: [...WEEKDAYS], from: '00:00', to: '00:00' }] },
    },
  ],
  'the limit on strangers': [
    'strangers interrupt',
    () => patch(INSIDES.countInterruption, () => undefined),
    { scenarios: ['floods'] },
  ],
  'looking for deleted mentions': [
    'slow: removing a deleted mention',
    () => patch(INSIDES.hasUnreadChanged, async () => false),
    { scenarios: ['removal'], episodes: [1] },
  ],
  'looking for newly filtered mentions': [
    'slow: removing a mention that a new filter hides',
    () => patch(INSIDES.hasUnreadChanged, async () => false),
    { scenarios: ['removal'], episodes: [1], profile: 'mastodon' },
  ],
  'thrift at rest': [
    'costly',
    () =>
      patchPort('transport', 'request', async (real, request) => {
        if (request.method === 'GET') await real(request);
        return real(request);
      }),
    { scenarios: ['rest'], episodes: [1], profile: 'mastodon' },
  ],
};

test.for(Object.entries(SABOTAGE))(
  'an engine without %s is caught',
  async ([, [expected, sabotage, overrides]]) => {
    sabotage();
    let complaint = '';
    for (let seed = 0; seed < MOST_SEEDS && !complaint.startsWith(expected); seed++) {
      const { violation } = await simulate(seed, { overrides: { scenarios: [], ...overrides } });
      if (violation) complaint = `${violation.rule}: ${violation.detail}`;
    }
    expect(complaint.slice(0, expected.length)).toBe(expected);
  },
);
