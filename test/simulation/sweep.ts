/** Many seeds, handed one at a time to worker processes. Each failure is printed as it comes. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { HOUR_MS, SECOND_MS } from '../../src/shared/time.ts';
import { describeFailure, simulate } from './simulate.ts';

const PROGRESS_EVERY = 1000;
/** Nearly all that a run allocates dies young, so a large young generation saves most of the collecting. */
const WORKER_FLAGS = ['--min-semi-space-size=32', '--max-semi-space-size=32', '--single-threaded-gc'];

export function serveSweep({ overrides }) {
  // A replay has the stack.
  Error.stackTraceLimit = 0;
  process.on('message', async (seed: number) => {
    const result = await simulate(seed, { overrides });
    const { steps, awakeMs, reached, violation } = result;
    const { user, system } = process.cpuUsage();
    const failure = violation && describeFailure(result);
    process.send({ steps, awakeMs, reached: [...reached], failure, cpuMs: (user + system) / 1000 });
  });
  process.send('ready');
}

export async function sweep({ from, seeds, jobs }) {
  const reached = new Map<string, number>();
  const totals = { started: 0, done: 0, failed: 0, steps: 0, awakeMs: 0, cpuMs: 0 };

  function count(result) {
    if (result.failure) console.log(result.failure);
    totals.failed += Number(Boolean(result.failure));
    totals.steps += result.steps;
    totals.awakeMs += result.awakeMs;
    for (const situation of result.reached) reached.set(situation, (reached.get(situation) ?? 0) + 1);
    if (++totals.done % PROGRESS_EVERY === 0)
      console.log(`${totals.done} of ${seeds}, ${totals.failed} failed`);
  }

  async function work() {
    const [, runner, ...options] = process.argv;
    const worker = fork(runner, [path.join(import.meta.dirname, 'run.ts'), ...options], {
      execArgv: [...process.execArgv, ...WORKER_FLAGS],
      env: { ...process.env, TOOTBELL_SWEEP_WORKER: '1' },
    });
    let seed;
    let cpuMs = 0;
    worker.on('message', (result) => {
      if (result !== 'ready') {
        count(result);
        ({ cpuMs } = result);
      }
      seed = totals.started < seeds ? from + totals.started++ : undefined;
      if (seed === undefined) worker.disconnect();
      else worker.send(seed);
    });
    const [code, signal] = await once(worker, 'exit');
    if (code !== 0) throw new Error(`A worker ended with ${code ?? signal} at seed ${seed}.`);
    totals.cpuMs += cpuMs;
  }

  await Promise.all(Array.from({ length: Math.min(jobs, seeds) }, work));
  console.log('\nSeeds that reached each situation:');
  for (const situation of [...reached.keys()].sort())
    console.log(`${String(reached.get(situation)).padStart(7)}  ${situation}`);
  console.log(
    `\n${totals.done} seeds from ${from}: ${totals.failed} failed. ${totals.steps} steps and ` +
      `${Math.round(totals.awakeMs / HOUR_MS)} simulated hours awake, in ${Math.round(totals.cpuMs / SECOND_MS)} s of CPU.`,
  );
  if (totals.failed > 0) console.log('Replay one with: npm run simulate -- --seed SEED, and the same --only');
  return totals.failed === 0;
}
