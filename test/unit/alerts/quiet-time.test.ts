import { expect, test } from 'vitest';
import { pauseAt, quietHoursAt, tomorrowMorning } from '../../../src/main/alerts/quiet-time.ts';
import { WEEKDAYS } from '../../../src/shared/settings.ts';

const BERLIN = 'Europe/Berlin';
const nightly = (days = [...WEEKDAYS], from = '22:00', to = '07:00') => [{ days, from, to }];

test.each([
  ['before it starts', nightly(['fri']), '2026-06-05T21:59+02:00', undefined],
  ['as it starts', nightly(['fri']), '2026-06-05T22:00+02:00', '2026-06-06T07:00+02:00'],
  [
    'after midnight, by the day it started',
    nightly(['fri']),
    '2026-06-06T03:00+02:00',
    '2026-06-06T07:00+02:00',
  ],
  ['in the small hours of that day', nightly(['fri']), '2026-06-05T03:00+02:00', undefined],
  ['as it ends', nightly(['fri']), '2026-06-06T07:00+02:00', undefined],
  ['from Sunday into Monday', nightly(['sun']), '2026-06-08T01:00+02:00', '2026-06-08T07:00+02:00'],
  ['over the short night of spring', nightly(), '2026-03-28T23:00+01:00', '2026-03-29T07:00+02:00'],
  ['over the long night of autumn', nightly(), '2026-10-24T23:00+02:00', '2026-10-25T07:00+01:00'],
  [
    'with an end that spring skips',
    nightly(['sat'], '22:00', '02:30'),
    '2026-03-28T23:00+01:00',
    '2026-03-29T03:00+02:00',
  ],
  [
    'over whole days in a row',
    nightly(['sat', 'sun'], '00:00', '00:00'),
    '2026-06-06T12:00+02:00',
    '2026-06-08T00:00+02:00',
  ],
])('quiet hours %s', (_, periods, now, until) => {
  expect(quietHoursAt(periods, Date.parse(now), BERLIN)).toEqual(
    until && { reason: 'quiet-hours', until: Date.parse(until) },
  );
});

test('quiet hours follow the zone in force', () => {
  const now = Date.parse('2026-06-05T21:00Z');
  expect(quietHoursAt(nightly(), now, 'America/New_York')).toBeUndefined();
  expect(quietHoursAt(nightly(), now, 'Asia/Kathmandu').until).toBe(Date.parse('2026-06-06T07:00+05:45'));
});

test('quiet hours that never end have no end', () => {
  expect(quietHoursAt(nightly(undefined, '00:00', '00:00'), Date.parse('2026-06-05T21:00Z'), BERLIN)).toEqual(
    { reason: 'quiet-hours' },
  );
});

test.each([
  ['2026-06-05T15:00+02:00', '2026-06-06T08:00+02:00'],
  ['2026-06-06T01:00+02:00', '2026-06-06T08:00+02:00'],
  ['2026-03-28T15:00+01:00', '2026-03-29T08:00+02:00'],
])('tomorrow, said at %s, is %s', (now, morning) => {
  expect(tomorrowMorning(Date.parse(now), BERLIN)).toBe(Date.parse(morning));
});

test('a pause ends at its time, or never', () => {
  expect(pauseAt('1970-01-01T00:00:01.000Z', 999)).toEqual({ reason: 'paused', until: 1000 });
  expect(pauseAt('1970-01-01T00:00:01.000Z', 1000)).toBeUndefined();
  expect(pauseAt('resumed', 1000)).toEqual({ reason: 'paused' });
  expect(pauseAt('', 1000)).toBeUndefined();
});
