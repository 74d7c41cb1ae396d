import { execFile } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROFILES } from '../../demo/profiles.ts';
import { simulate } from './simulate.ts';

const SEEDS = 300;
const MOST_FLOOD_SEEDS = 20;
const MOST_SOUGHT_SEEDS = 200;
/** It takes under a minute of one core, which it may have to share. */
const PATIENT = { timeout: 900_000 };

/** A pass means little unless the runs got this far. */
const SITUATIONS = [
  'a backlog had banners and a summary',
  'a banner failed',
  'a banner showed a content warning',
  'a banner stood for a group with strangers',
  'a banner was updated',
  'a banner was withdrawn',
  'a block passed a failing decision',
  'a catch-up found an id that committed late',
  'a decision waited through a restart',
  'a decision was made offline',
  'a deleted mention went within a minute',
  'a disabled login raised its banner',
  'a dismissal reached the server',
  'a marker write met a conflict',
  'a new follow let a mention through',
  'a post went out once',
  'a pulled-back marker was ignored',
  'a push brought a banner',
  'a request raised its banner',
  'a revoked token raised its banner',
  'a row was collapsed by a filter',
  'a run of favourites shared a banner',
  'a silent stream was replaced',
  'a watched post was announced',
  'allowed: an event under a new id was not announced again',
  'allowed: an unsaved alert was repeated',
  'allowed: read elsewhere moments before its banner',
  'an id was given out again',
  'looked for the important types alone',
  'rate limited',
  'strangers reached their limit',
  'streamed by sse',
  'streamed by websocket',
  'the disk refused a write',
  'the marker was written',
  'the reply to a write was lost',
  'the whole list was compared',
  'walked back past the first page',
  'woke with an event',
  'woke without an event',
];

/** Too rare for a sweep of this size to be sure of them, so each has a plan that brings it about sooner. */
const RARE_SITUATIONS = {
  'a burst was folded': { favoured: ['burst'], episodes: [5] },
  'a released notification was announced': {
    profile: 'mastodon',
    holdsStrangers: true,
    favoured: ['answers a request', 'mention'],
  },
  'copies shared a banner': { scenarios: ['floods'], episodes: [10] },
  'replies shared a banner': { scenarios: ['floods'], episodes: [10] },
  'a dismissal was undone': { favoured: ['dismisses a row', 'takes something back'], longestGapMs: 3000 },
  'a group alerted a third time': {
    favoured: ['favourite'],
    longestGapMs: 150_000,
    bannerLifeMs: 5000,
    episodes: [50],
  },
  'a private mention broke quiet time': {
    favoured: ['do not disturb', 'mention'],
    settings: { privateMentionsBreakQuiet: true, quietHours: [] },
  },
  'a stray marker was corrected': { scenarios: ['stray-marker'], favoured: ['a stray marker'] },
  'an hour at rest was counted': { scenarios: ['rest'], episodes: [1] },
};

function runCommand(...options: string[]) {
  const command = ['scripts/run-ts.mjs', 'test/simulation/run.ts', ...options];
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      command,
      { cwd: path.join(import.meta.dirname, '../..') },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

// Through the command, as its bundle runs twice as fast as the test runner's modules.
test(
  `the promises hold for ${SEEDS} seeds, which reach every server and the rare situations`,
  PATIENT,
  async () => {
    const { status, output } = await runCommand('--seeds', String(SEEDS));

    expect(output.match(/^seed .*/gm)).toBeNull();
    expect(output).toContain(`${SEEDS} seeds from 0: 0 failed`);
    expect(status).toBe(0);
    const wanted = [...SITUATIONS, ...Object.keys(PROFILES).map((profile) => `server: ${profile}`)];
    expect(wanted.filter((situation) => !output.includes(`  ${situation}\n`))).toEqual([]);
  },
);

test.for(Object.entries(RARE_SITUATIONS))('the promises hold where %s', async ([situation, plan]) => {
  let isReached = false;
  for (let seed = 0; seed < MOST_SOUGHT_SEEDS && !isReached; seed++) {
    const { violation, reached } = await simulate(seed, { overrides: { scenarios: [], ...plan } });
    expect(violation).toBeUndefined();
    isReached = reached.has(situation);
  }
  expect(isReached).toBe(true);
});

test.for(['mastodon', 'gotosocial'])(
  'the promises hold on %s past what a catch-up walks',
  async (profile) => {
    let isCapped = false;
    for (let seed = 0; seed < MOST_FLOOD_SEEDS && !isCapped; seed++) {
      const { violation, reached } = await simulate(seed, {
        overrides: {
          scenarios: [],
          profile,
          crowds: 'flood',
          pageSize: undefined,
          episodes: [2],
        },
      });
      expect(violation).toBeUndefined();
      isCapped = reached.has('a summary said 2,000+');
    }
    expect(isCapped).toBe(true);
  },
);

test('a seed replays line for line, in another process and without its trace too', async () => {
  const overrides = { scenarios: ['accounts', 'posting', 'watches'] };
  const { lines, steps, setting } = await simulate(7, { trace: true, overrides });

  expect(lines.length).toBeGreaterThan(50);
  expect((await runCommand('--seed', '7', '--only', 'accounts,posting,watches')).output).toBe(
    `${lines.join('\n')}\nseed 7 (${setting}) passes\n`,
  );
  expect((await simulate(7, { overrides })).steps).toBe(steps);
});

test('a sweep over two processes runs each of its seeds once', async () => {
  const runs = [];
  for (const seed of [20, 21, 22]) runs.push(await simulate(seed, { overrides: { scenarios: [] } }));
  const steps = runs.reduce((sum, run) => sum + run.steps, 0);

  const { output } = await runCommand('--from', '20', '--seeds', '3', '--jobs', '2', '--only', 'none');

  expect(output).toContain(`3 seeds from 20: 0 failed. ${steps} steps`);
});

test.for([
  ['--seeds', 'many', '--seeds takes a whole number, not "many".'],
  ['--jobs', '0', '--jobs takes 1 or more.'],
  ['--only', 'weather', 'There is no scenario "weather".'],
])('the command refuses %s %s', async ([option, value, message]) => {
  const { status, output } = await runCommand(option, value);

  expect(output).toContain(message);
  expect(status).toBe(2);
});
