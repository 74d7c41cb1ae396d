import { setTimeout as sleep } from 'node:timers/promises';
import type { Server } from '../rig/server.ts';

/** An account gets five banners in 10 s, and a summary after that. Ten accounts allow enough samples for a p99. */
const ACCOUNTS = 10;
const ROUND_MS = 260;
const ROUNDS = 50;

export const addUsers = (server: Server, count = ACCOUNTS, historyLength = 0) =>
  Promise.all(Array.from({ length: count }, () => server.order('addUser', historyLength)));

/** Mentions the contestants in turn. Each is given the words to look for, and returns how long they took. */
export async function takeTurns<Name extends string>(
  contestants: Record<Name, (words: string, round: number) => Promise<number>>,
): Promise<Record<Name, number[]>> {
  const names = Object.keys(contestants) as Name[];
  const samples = Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names) {
      const words = `Hello ${name}, this is number ${round}.`;
      const [tookMs] = await Promise.all([contestants[name](words, round), sleep(ROUND_MS / names.length)]);
      samples[name].push(tookMs);
    }
  }
  return samples;
}
