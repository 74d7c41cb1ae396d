import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Banners } from '../../../src/main/desktop/banners/banners.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const never = () => new Promise<never>(() => {});
const alert = (fields): any => ({ account: 'ann', key: 'k', actions: [], ids: [], ...fields });

function setUp(loadAvatar, answer: () => Promise<void> = async () => {}) {
  const steps: string[] = [];
  const shown = [];
  const backend = {
    show(key, banner) {
      const { title, avatar } = banner;
      shown.push(banner);
      steps.push([key, title, avatar].join(' ').trim());
      return answer();
    },
    withdraw: (key) => void steps.push(`${key} withdrawn`),
    close: async () => {},
  };
  return {
    steps,
    shown,
    banners: new Banners({ backend: Promise.resolve(backend), loadAvatar, onResponse() {} }),
  };
}

test('an avatar that is at hand costs no wait', async () => {
  const { banners, steps } = setUp(async () => ({ decoded: Promise.resolve('avatar') }));
  await banners.show(alert({ title: 'one', avatarUrl: 'url' }));
  expect(steps).toEqual(['ann k one avatar']);
});

test('a slow avatar holds its own banner for under 150 ms, and nothing of it overtakes', async () => {
  const { banners, steps } = setUp(never);
  void banners.show(alert({ title: 'one', avatarUrl: 'url' }));
  void banners.show(alert({ title: 'two' }));
  banners.withdraw('ann', 'k');
  await banners.show(alert({ account: 'bo', title: 'other' }));
  await vi.advanceTimersByTimeAsync(149);
  expect(steps).toEqual(['bo k other', 'ann k one', 'ann k two', 'ann k withdrawn']);
});

test.each([
  [400, 'ann k one avatar'],
  [5000, 'ann k one'],
])('an avatar that takes %i ms to decode gives "%s" within a second', async (delayMs, step) => {
  const decoded = new Promise((resolve) => setTimeout(resolve, delayMs, 'avatar'));
  const { banners, steps } = setUp(async () => ({ decoded }));
  void banners.show(alert({ title: 'one', avatarUrl: 'url' }));
  await vi.advanceTimersByTimeAsync(1000);
  expect(steps).toEqual([step]);
});

test.each([
  ['nothing', () => {}, ['ann k one', 'ann k one avatar']],
  ['a withdrawal', (banners) => banners.withdraw('ann', 'k'), ['ann k one', 'ann k withdrawn']],
  ['an update', (banners) => banners.show(alert({ title: 'two' })), ['ann k one', 'ann k two']],
  ['its closing', (_, [first]) => first.onResponse({ kind: 'gone' }), ['ann k one']],
])('a banner that went ahead of its avatar, followed by %s', async (_, happen, expected) => {
  const avatar = new Promise((resolve) => setTimeout(resolve, 500, { decoded: Promise.resolve('avatar') }));
  const { banners, steps, shown } = setUp(() => avatar);
  void banners.show(alert({ title: 'one', avatarUrl: 'url', sound: true, skipsImageWait: true }));
  await vi.advanceTimersByTimeAsync(1);
  expect(steps).toEqual(['ann k one']);
  void happen(banners, shown);
  await vi.advanceTimersByTimeAsync(1000);
  expect(steps).toEqual(expected);
  if (shown[1]?.avatar) expect(shown[1]).toMatchObject({ isUpdate: true, sound: false, hasNews: false });
});

test('a failure reaches its caller and stops no later banner', async () => {
  const answer = vi.fn(async () => {}).mockRejectedValueOnce(new Error('refused'));
  const { banners } = setUp(never, answer);
  const outcomes = await Promise.allSettled([banners.show(alert({})), banners.show(alert({}))]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
});

test('a test banner that gets no answer says so', async () => {
  const { banners } = setUp(never, never);
  const said = banners.say('test', { title: '', body: '' }, () => {}).catch(String);
  await vi.runAllTimersAsync();
  expect(await said).toContain('does not answer');
});
