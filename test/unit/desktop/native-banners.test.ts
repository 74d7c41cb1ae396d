import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { NativeBackend } from '../../../src/main/desktop/banners/native.ts';
import { MAX_BANNERS } from '../../../src/main/desktop/banners/banner-backend.ts';
import { FakeClock } from '../../support/fake-clock.ts';

function setUp() {
  const clock = new FakeClock();
  const system = { verdict: 'show', isQuiet: false };
  const posted: any[] = [];
  const reports: unknown[] = [];
  const responses: unknown[] = [];
  function create(options) {
    const notification = Object.assign(new EventEmitter(), {
      options,
      isClosed: false,
      show() {
        posted.push(notification);
        notification.emit(system.verdict);
      },
      close() {
        notification.isClosed = true;
        notification.emit('close', {});
      },
    });
    return notification;
  }
  const backend = new NativeBackend({
    create,
    clock,
    report: (change) => reports.push(change),
    isQuiet: () => system.isQuiet,
  });
  const show = (fields = {}, key = 'key') =>
    backend.show(key, {
      title: 'Title',
      body: 'Body',
      sound: false,
      actions: [
        { action: 'accept', label: 'Accept' },
        { action: 'reject', label: 'Reject' },
      ],
      avatar: undefined,
      canReply: true,
      hasNews: true,
      onResponse: (response) => responses.push(response),
      ...fields,
    });
  const onScreen = () => posted.filter(({ isClosed }) => !isClosed).map(({ options }) => options.title);
  return { clock, system, posted, reports, responses, backend, show, onScreen };
}

test('a banner carries its text as it is, its buttons and a reply field', async () => {
  const { show, posted } = setUp();
  await show({ title: 'A\0nn', body: '<b>1 & 2</b>\nnext', sound: true });
  expect(posted[0].options).toEqual({
    title: 'Ann',
    body: '<b>1 & 2</b>\nnext',
    silent: false,
    actions: [
      { type: 'button', text: 'Accept' },
      { type: 'button', text: 'Reject' },
    ],
    hasReply: true,
    replyPlaceholder: 'Write a reply',
  });
});

test('an update that is due now is not held back', async () => {
  const { show, onScreen } = setUp();
  await show({ title: 'First' });
  await show({ title: 'Held' });
  expect(onScreen()).toEqual(['First']);
  await show({ title: 'Due', isDueNow: true });
  expect(onScreen()).toEqual(['Due']);
});

test('silent updates come ever more seldom, and end on the latest', async () => {
  const { show, clock, posted, onScreen, responses } = setUp();
  for (let count = 1; count <= 60; count++) {
    await show({ title: String(count) });
    await clock.advance(2000);
  }
  await clock.advance(300_000);
  expect(posted.map(({ options }) => options.title)).toEqual(['1', '5', '20', '60']);
  expect(onScreen()).toEqual(['60']);
  expect(responses).toEqual([]);
});

test('an update with sound does not wait, and a withdrawn banner gets none', async () => {
  const { show, clock, backend, onScreen } = setUp();
  await show({ title: 'first' });
  await show({ title: 'news', sound: true });
  expect(onScreen()).toEqual(['news']);
  await show({ title: 'late' });
  backend.withdraw('key');
  await clock.advance(300_000);
  expect(onScreen()).toEqual([]);
});

test.each([{ body: '' }, { actions: [] }])(
  'an update to %j, as for a locked screen, does not wait',
  async (less) => {
    const { show, onScreen } = setUp();
    await show({ title: 'open' });
    await show({ title: 'locked', ...less });
    expect(onScreen()).toEqual(['locked']);
  },
);

test('an update that is waiting when quiet time begins comes after it', async () => {
  const { show, system, clock, onScreen } = setUp();
  await show({ title: 'first' });
  await show({ title: 'second' });
  system.isQuiet = true;
  await clock.advance(3_600_000);
  expect(onScreen()).toEqual(['first']);
  system.isQuiet = false;
  await clock.advance(60_000);
  expect(onScreen()).toEqual(['second']);
  expect(clock.pendingTimers).toBe(0);
});

test.each([
  ['a rewording waits', { hasNews: false }, 'first'],
  ['news that is let through shows', { hasNews: true }, 'second'],
  ['text is still taken away', { hasNews: false, body: '' }, 'second'],
])('in quiet time %s', async (_, fields, title) => {
  for (const ageMs of [0, 20_000]) {
    const { show, system, clock, onScreen } = setUp();
    await show({ title: 'first' });
    await clock.advance(ageMs);
    system.isQuiet = true;
    await show({ title: 'second', ...fields });
    await clock.advance(300_000);
    expect(onScreen()).toEqual([title]);
  }
});

test('a toast that times out while an update waits has not gone', async () => {
  const { show, posted, responses, clock, onScreen } = setUp();
  await show({ title: 'first' });
  await show({ title: 'second' });
  posted[0].emit('close', {});
  await show({ title: 'third' });
  expect(posted).toHaveLength(1);
  await clock.advance(10_000);
  expect(onScreen()).toEqual(['third']);
  expect(responses).toEqual([]);
});

test.each([
  ['click', [{}], { kind: 'click' }],
  ['action', [{}, 1], { kind: 'action', action: 'reject' }],
  ['action', [{ actionIndex: 0 }], { kind: 'action', action: 'accept' }],
  ['reply', [{}, 'old'], { kind: 'reply', text: 'old' }],
  ['reply', [{ reply: 'new' }], { kind: 'reply', text: 'new' }],
])('%s with %j is understood', async (event, details, response) => {
  const { show, posted, responses } = setUp();
  await show();
  posted[0].emit(event, ...details);
  expect(responses).toEqual([response, { kind: 'gone' }]);
});

test.each([
  ['reply', { reply: 'Once' }, { kind: 'reply', text: 'Once' }],
  ['action', { actionIndex: 0 }, { kind: 'action', action: 'accept' }],
])('a %s that Windows reports twice is carried out once', async (event, details, response) => {
  const { show, posted, responses } = setUp();
  await show();
  posted[0].emit(event, details);
  posted[0].emit(event, details);
  expect(responses).toEqual([response, { kind: 'gone' }]);
});

test('a toast that has timed out can still be clicked and withdrawn', async () => {
  const { show, posted, responses, backend, onScreen } = setUp();
  await show();
  posted[0].emit('close', {});
  posted[0].emit('click', {});
  expect(responses).toEqual([{ kind: 'gone' }, { kind: 'click' }]);
  backend.withdraw('key');
  expect(onScreen()).toEqual([]);
});

test('a refusal is reported, and holds alerts until the next try', async () => {
  const { show, system, reports, clock } = setUp();
  system.verdict = 'failed';
  await expect(show()).rejects.toThrow('refused');
  expect(reports).toEqual([{ bannerService: false }]);
  await clock.advance(60_000);
  expect(reports.at(-1)).toEqual({ bannerService: true });
});

test('a system that gives no verdict is taken to have shown it', async () => {
  const { show, system, clock } = setUp();
  system.verdict = 'nothing';
  const shown = show();
  await clock.advance(2000);
  await expect(shown).resolves.toBeUndefined();
});

test('the oldest banner goes once there are too many', async () => {
  const { show, onScreen } = setUp();
  for (let index = 0; index <= MAX_BANNERS; index++) await show({ title: String(index) }, String(index));
  expect(onScreen()).toHaveLength(MAX_BANNERS);
  expect(onScreen()[0]).toBe('1');
});
