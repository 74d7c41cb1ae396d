/** What a program and all its child processes use, read from /proc. Each program leads a session of its own. */
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '../statistics.ts';

const CALM_MS = 500;
const CALM_CPU_MS = 10;
const CALM_LIMIT_MS = 120_000;

function readIfThere(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function threadsOf(pid: string): string[] {
  try {
    return fs.readdirSync(`/proc/${pid}/task`);
  } catch {
    return [];
  }
}

/** The session is the fourth field after the name. */
const sessionOf = (pid: string | number) =>
  readIfThere(`/proc/${pid}/stat`).split(') ').at(-1)!.split(' ')[3];

function processesOf(leader: number): string[] {
  // One that has ended uses nothing, and would meet every target.
  if (!sessionOf(leader)) throw new Error(`Process ${leader} has ended.`);
  return fs.readdirSync('/proc').filter((pid) => /^\d+$/.test(pid) && sessionOf(pid) === String(leader));
}

/**
 * Returns a function that gives the CPU time used since now. The kernel counts finely only for each thread, and
 * forgets one that ends, so call it every few seconds.
 */
export function startCpuMeter(leader: number): () => number {
  const nanoseconds = new Map<string, number>();
  function totalMs(): number {
    for (const pid of processesOf(leader)) {
      for (const thread of threadsOf(pid)) {
        const [used] = readIfThere(`/proc/${pid}/task/${thread}/schedstat`).split(' ');
        if (used) nanoseconds.set(thread, Number(used));
      }
    }
    return sum([...nanoseconds.values()]) / 1e6;
  }
  const atStart = totalMs();
  return () => totalMs() - atStart;
}

function sumMb(leader: number, fields: string[]): number {
  const kilobytes = processesOf(leader).flatMap((pid) => {
    const totals = readIfThere(`/proc/${pid}/smaps_rollup`);
    return fields.map((field) => Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(totals)?.[1] ?? 0));
  });
  return sum(kilobytes) / 1024;
}

export const pssMb = (leader: number): number => sumMb(leader, ['Pss']);

/** The part of PSS that no file backs, and that the system therefore cannot drop and read again. */
export const privateMb = (leader: number): number => sumMb(leader, ['Pss_Anon', 'Pss_Shmem']);

export const openFiles = (pid: number): number => fs.readdirSync(`/proc/${pid}/fd`).length;

/** Resolves once the program has all but stopped working. */
export async function untilCalm(leader: number): Promise<void> {
  for (let waitedMs = 0; waitedMs < CALM_LIMIT_MS; waitedMs += CALM_MS) {
    const usedMs = startCpuMeter(leader);
    await sleep(CALM_MS);
    if (usedMs() < CALM_CPU_MS) return;
  }
  throw new Error(`Process ${leader} does not come to rest.`);
}
