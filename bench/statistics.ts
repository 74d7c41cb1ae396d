/** By nearest rank. */
export function percentile(samples: number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

export function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Runs `measure` so many times, one after another, and gathers each of its values across the runs. */
export async function repeat<Name extends string>(
  runs: number,
  measure: () => Promise<Record<Name, number | number[]>>,
): Promise<Record<Name, number[]>> {
  const samples = {} as Record<Name, number[]>;
  for (let run = 0; run < runs; run++) {
    const values = await measure();
    for (const name in values) (samples[name] ??= []).push(...[values[name]].flat());
  }
  return samples;
}
