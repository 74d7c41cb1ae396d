/** A real server. The engine's clock is still moved by the journey, and the server's runs by itself. */
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SECOND_MS } from '../../../src/shared/time.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { request } from './actor.ts';
import { consentInBrowser } from './browser.ts';
import { USERS_PER_JOURNEY } from './live-setup.ts';

const PATIENCE_MS = 90 * SECOND_MS;
const FIRST_PAUSE_MS = 100;
/** Asking more often would spend a user's rate limit. */
const LONGEST_PAUSE_MS = 2 * SECOND_MS;

/** More than any journey makes with one token. Mastodon allows 300 in five minutes. */
const REQUESTS_PER_JOURNEY = 120;

const breathe = (wantedMs) => sleep(Math.min(wantedMs, LONGEST_PAUSE_MS));

async function eventually(check) {
  const deadline = performance.now() + PATIENCE_MS;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs *= 2) {
    await breathe(pauseMs);
    try {
      return await check();
    } catch (error) {
      if (performance.now() > deadline) throw error;
    }
  }
}

/** The engine's clock keeps up: without a proxy in front, Mastodon sends no `Date` header that would correct it. */
async function letTimePass(app, clock, durationMs) {
  const end = Date.now() + durationMs;
  while (Date.now() < end) {
    await sleep(Math.min(SECOND_MS, end - Date.now()));
    await app.pass(Date.now() - clock.now());
  }
}

async function waitForRateLimit(origin, { token }) {
  const { headers } = await request(origin, 'GET', '/api/v1/accounts/verify_credentials', { token });
  if (Number(headers.get('x-ratelimit-remaining') ?? Infinity) >= REQUESTS_PER_JOURNEY) return;
  const serverNow = Date.parse(headers.get('date')) || Date.now();
  await sleep(Date.parse(headers.get('x-ratelimit-reset')) - serverNow + SECOND_MS);
}

/** `setup` is what `readSetup` returns. No more journeys may run at once than it has groups of users. */
export function liveTarget(setup) {
  const { origin, software, version, users, moderator, relay, browser, quick } = setup;
  /** Longest unused first. */
  const freeGroups = Array.from({ length: Math.floor(users.length / USERS_PER_JOURNEY) }, (_, index) => ({
    users: users.slice(index * USERS_PER_JOURNEY, (index + 1) * USERS_PER_JOURNEY),
    wereUsed: false,
  }));
  const missing = {
    relay: !relay && 'no --relay was given',
    moderator: !moderator && 'the file names no moderator',
    announce: !setup.announce && 'no --announce was given',
    remote: !setup.remote && 'no --remote was given',
    time: quick && 'it waits for minutes, and --quick was given',
    browser: !browser
      ? 'no Chromium was found: give --browser'
      : users.some(({ password }) => !password) && 'the file does not give every user’s password',
  };

  async function open() {
    const group = freeGroups.shift();
    await Promise.allSettled(group.users.map((user) => waitForRateLimit(origin, user)));
    // The next journey has another first user, as that one spends most of its rate limit.
    const [first, ...rest] = group.users;
    const clock = new FakeClock(Date.now());
    return {
      ...group,
      origin,
      clock,
      moderator,
      relay,
      close: () => void freeGroups.push({ users: [...rest, first], wereUsed: true }),

      serverNow: () => Date.now(),
      announce: (text) => promisify(execFile)(setup.announce, [text]),
      serverTimePasses: (app, durationMs) => letTimePass(app, clock, durationMs),
      followFromElsewhere: ({ username }) => promisify(execFile)(setup.remote, [username]),
      consent: (url, user) => consentInBrowser(setup, url, user),
      eventually,
      breathe,
      patienceMs: PATIENCE_MS,
    };
  }

  return { software, version, open, lacks: (name) => missing[name] || undefined };
}
