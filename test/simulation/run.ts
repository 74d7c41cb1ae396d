/** The command: a sweep of many seeds, or one seed with its trace. */
import { parseArgs } from 'node:util';
import { SCENARIOS } from './plan.ts';
import { describeFailure, simulate } from './simulate.ts';
import { serveSweep, sweep } from './sweep.ts';

const USAGE = `Usage: npm run simulate -- [--seeds COUNT] [--from FIRST] [--jobs PROCESSES] [--only SCENARIOS]
       npm run simulate -- --seed SEED [--only SCENARIOS]
Scenarios, separated by commas: ${Object.keys(SCENARIOS).join(', ')}, or none.`;

function readOptions() {
  const text = { type: 'string' } as const;
  const options = { seed: text, seeds: text, from: text, jobs: text, only: text };
  const { only, ...counts } = parseArgs({ options }).values;
  for (const [name, value] of Object.entries(counts))
    if (!/^\d{1,9}$/.test(value)) throw new Error(`--${name} takes a whole number, not "${String(value)}".`);
  if (Number(counts.jobs) === 0) throw new Error('--jobs takes 1 or more.');
  const scenarios = only?.split(',').filter((name) => name !== 'none');
  const unknown = scenarios?.find((name) => !Object.hasOwn(SCENARIOS, name));
  if (unknown !== undefined) throw new Error(`There is no scenario "${unknown}".`);
  const numbers = Object.entries(counts).map(([name, value]) => [name, Number(value)]);
  return {
    seeds: 2000,
    from: 0,
    jobs: 1,
    ...Object.fromEntries(numbers),
    overrides: scenarios && { scenarios },
  };
}

async function replay({ seed, overrides }) {
  const result = await simulate(seed, { trace: true, overrides });
  console.log(result.lines.join('\n'));
  console.log(result.violation ? describeFailure(result) : `seed ${seed} (${result.setting}) passes`);
  return !result.violation;
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
if (process.env.TOOTBELL_SWEEP_WORKER) serveSweep(options);
else process.exitCode = (await (options.seed === undefined ? sweep(options) : replay(options))) ? 0 : 1;
