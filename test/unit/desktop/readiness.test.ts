import { EventEmitter } from 'node:events';
import { describe, expect, test } from 'vitest';
import { Readiness } from '../../../src/main/desktop/popover/readiness.ts';
import { PointerRest } from '../../../src/main/desktop/tray/pointer-rest.ts';
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { FakeClock } from '../../support/fake-clock.ts';

function setUp() {
  const clock = new FakeClock();
  const world = { unread: true, calls: [] as string[] };
  const readiness = new Readiness({
    clock,
    hasUnread: () => world.unread,
    prepare: () => world.calls.push('prepare'),
    update: () => world.calls.push('update'),
    release: () => world.calls.push('release'),
  });
  /** What was asked for in that time. */
  async function after(durationMs) {
    await clock.advance(durationMs);
    return world.calls.splice(0);
  }
  return { clock, world, readiness, after };
}

describe('the closed popover', () => {
  test('has a window from soon after a banner until ten minutes after the last', async () => {
    const { readiness, after, clock } = setUp();
    readiness.bannerShown();
    expect(await after(0)).toEqual([]);
    expect(await after(5 * MINUTE_MS)).toEqual(['prepare']);
    readiness.contentChanged();
    expect(await after(SECOND_MS)).toEqual(['update']);
    readiness.bannerShown();
    expect(await after(10 * MINUTE_MS - 1)).toEqual(['prepare']);
    expect(await after(1)).toEqual(['release']);
    readiness.contentChanged();
    expect(clock.pendingTimers).toBe(0);
  });

  test('is left alone for as long as a storm lasts', async () => {
    const { readiness, after } = setUp();
    readiness.bannerShown();
    for (let count = 0; count < 100; count++) {
      expect(await after(100)).toEqual([]);
      readiness.contentChanged();
    }
    expect(await after(SECOND_MS)).toEqual(['prepare']);
  });

  test('loses its window a minute after closing, unless something is left unread', async () => {
    const { readiness, after, world } = setUp();
    function look() {
      readiness.bannerShown();
      readiness.opened();
      readiness.closed();
    }
    look();
    expect(await after(2 * MINUTE_MS)).toEqual([]);
    world.unread = false;
    readiness.contentChanged();
    expect(await after(SECOND_MS)).toEqual(['release']);

    look();
    expect(await after(MINUTE_MS - 1)).toEqual([]);
    expect(await after(1)).toEqual(['release']);
  });

  test('has a window at once for a pointer at the icon, and for a minute', async () => {
    const { readiness, after } = setUp();
    readiness.pointerRested();
    expect(await after(0)).toEqual(['prepare']);
    expect(await after(MINUTE_MS)).toEqual(['release']);
  });
});

test('an open popover keeps its window', async () => {
  const { readiness, after } = setUp();
  readiness.pointerRested();
  readiness.bannerShown();
  readiness.opened();
  readiness.bannerShown();
  readiness.pointerRested();
  expect(await after(60 * MINUTE_MS)).toEqual(['prepare']);
});

test('a pointer that rests on the icon counts once, and one that passes does not', async () => {
  const [clock, tray] = [new FakeClock(), new EventEmitter()];
  let count = 0;
  new PointerRest(clock, () => count++).follow(tray);
  async function after(event, durationMs) {
    tray.emit(event);
    await clock.advance(durationMs);
    return count;
  }
  expect(await after('mouse-enter', 50)).toBe(0);
  expect(await after('mouse-leave', SECOND_MS)).toBe(0);
  expect(await after('mouse-enter', MINUTE_MS)).toBe(1);
});
