/** What a program and all its child processes use, read from /proc. Each program leads a session of its own. */
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '../statistics.ts';

const TICK_MS = 10;
const CALM_MS = 500;

function readIfThere(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function processesOf(leader: number) {
  return fs
    .readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      // The fields after the name, of which the first is number 3 in proc(5).
      const fields = readIfThere(`/proc/${pid}/stat`).split(') ').at(-1)!.split(' ').map(Number);
      return fields[3] === leader ? [{ pid, ticks: fields[11] + fields[12] }] : [];
    });
}

export const cpuMs = (leader: number): number => sum(processesOf(leader).map(({ ticks }) => ticks)) * TICK_MS;

export function pssMb(leader: number): number {
  const kilobytes = processesOf(leader).map(({ pid }) =>
    Number(/^Pss:\s+(\d+)/m.exec(readIfThere(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0),
  );
  return sum(kilobytes) / 1024;
}

export const openFiles = (pid: number): number => fs.readdirSync(`/proc/${pid}/fd`).length;

/** Resolves once the program has all but stopped working. */
export async function untilCalm(leader: number): Promise<void> {
  let before: number;
  do {
    before = cpuMs(leader);
    await sleep(CALM_MS);
  } while (cpuMs(leader) - before > TICK_MS);
}
