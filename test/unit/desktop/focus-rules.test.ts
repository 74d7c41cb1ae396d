import { expect, test } from 'vitest';
import { FocusRules } from '../../../src/main/desktop/popover/focus-rules.ts';
import { FakeClock } from '../../support/fake-clock.ts';

test('a blur straight after showing is a false one', async () => {
  const clock = new FakeClock();
  const rules = new FocusRules(clock);
  rules.shown();
  expect(rules.blurCloses()).toBe(false);
  await clock.advance(500);
  expect(rules.blurCloses()).toBe(true);
});

test('the click that closed the popover by blurring it does not reopen it', async () => {
  const clock = new FakeClock();
  const rules = new FocusRules(clock);
  expect(rules.toggleOpens()).toBe(true);
  rules.blurCloses();
  await clock.advance(100);
  expect(rules.toggleOpens()).toBe(false);
  await clock.advance(400);
  expect(rules.toggleOpens()).toBe(true);
});
