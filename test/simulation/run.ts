/** `npm run simulate -- [--seeds N] [--from N]` runs many seeds; `--seed N` replays one with its trace. */
import { parseArgs } from 'node:util';
import { HOUR_MS, SECOND_MS } from '../../src/shared/time.ts';
import { describeFailure, simulate } from './simulate.ts';

const USAGE = 'Usage: npm run simulate -- [--seeds COUNT] [--from FIRST], or --seed SEED';
const PROGRESS_EVERY = 1000;

function readOptions() {
  const option = { type: 'string' } as const;
  const { values } = parseArgs({ options: { seed: option, seeds: option, from: option } });
  for (const [name, value] of Object.entries(values))
    if (!/^\d{1,9}$/.test(value)) throw new Error(`--${name} takes a whole number, not "${String(value)}".`);
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)]));
}

async function replay(seed: number) {
  const result = await simulate(seed, { trace: true });
  console.log(result.lines.join('\n'));
  console.log(result.violation ? describeFailure(result) : `seed ${seed} (${result.profile}) passes`);
  return !result.violation;
}

async function sweep(from: number, count: number) {
  const reached = new Map<string, number>();
  const totals = { failed: 0, steps: 0, awakeMs: 0 };
  for (let done = 1; done <= count; done++) {
    const result = await simulate(from + done - 1);
    if (result.violation) console.log(describeFailure(result));
    totals.failed += Number(Boolean(result.violation));
    totals.steps += result.steps;
    totals.awakeMs += result.awakeMs;
    for (const situation of result.reached) reached.set(situation, (reached.get(situation) ?? 0) + 1);
    if (done % PROGRESS_EVERY === 0) console.log(`${done} of ${count}`);
  }
  console.log('\nSeeds that reached each situation:');
  for (const situation of [...reached.keys()].sort())
    console.log(`${String(reached.get(situation)).padStart(7)}  ${situation}`);
  const { user, system } = process.cpuUsage();
  console.log(
    `\n${count} seeds from ${from}: ${totals.failed} failed. ${totals.steps} steps and ` +
      `${Math.round(totals.awakeMs / HOUR_MS)} simulated hours awake, in ${Math.round((user + system) / 1000 / SECOND_MS)} s of CPU.`,
  );
  if (totals.failed > 0) console.log('Replay one with: npm run simulate -- --seed SEED');
  return totals.failed === 0;
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
const { seed, seeds = 2000, from = 0 } = options;
process.exitCode = (await (seed === undefined ? sweep(from, seeds) : replay(seed))) ? 0 : 1;
