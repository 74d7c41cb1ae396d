/** Interruptions in an hour of each steady flood. It runs in the simulation’s time, and so takes a few minutes. */
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../src/shared/time.ts';
import { floodKinds } from '../../test/simulation/actors/floods.ts';
import { assemble } from '../../test/simulation/simulate.ts';
import type { Figure } from '../report.ts';
import { repeat } from '../statistics.ts';

const GAP_MS = 3 * SECOND_MS;
const COUNT = HOUR_MS / GAP_MS;
const PLAN = {
  scenarios: [],
  profile: 'mastodon',
  readOnly: false,
  pageSize: undefined,
  latencyMs: 50,
  bannerLifeMs: 5 * SECOND_MS,
  settings: { privateMentionsBreakQuiet: false, quietHours: [] },
  rules: { types: {}, bannersFrom: 'everyone', privacy: 'everything', showPrivateMentionText: false },
};

async function measure(kind: string, seed: number) {
  const { accounts, laptop, network, timeline } = assemble(seed, false, PLAN);
  const [{ server, checker }] = accounts;
  network.isCalm = true;
  laptop.install();
  laptop.start();
  await timeline.run(MINUTE_MS);
  const requestsBefore = checker.wire.requestCount;
  const next = floodKinds(server)[kind]();
  for (let index = 0; index < COUNT; index++) {
    next(index);
    checker.facts.catchUp();
    await timeline.run(GAP_MS);
  }
  const counts = {
    interruptions: checker.strangers.interruptions.length,
    requests: checker.wire.requestCount - requestsBefore,
  };
  await laptop.quit();
  return counts;
}

export async function floods(_rig: unknown, runs: number): Promise<Figure[]> {
  const figures: Figure[] = [];
  let seed = 0;
  for (const kind of Object.keys(floodKinds({}))) {
    const { interruptions, requests } = await repeat(runs, () => measure(kind, seed++));
    const baseline = { name: 'one for each', samples: [COUNT] };
    figures.push(
      { name: `Interruptions, ${kind}`, samples: interruptions, baseline, target: { always: 36 } },
      { name: `Requests, ${kind}`, samples: requests },
    );
  }
  return figures;
}
