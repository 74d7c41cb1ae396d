import os from 'node:os';
import { median } from './statistics.ts';

type Target =
  /** The most that the median may be. */
  | { atMost: number }
  /** The same, as a multiple of the baseline's. */
  | { ratio: number }
  /** The most that any sample may be. */
  | { always: number }
  /** The most that any sample may lie above the baseline's sample of the same run. */
  | { growth: number };

export interface Figure {
  name: string;
  unit?: string;
  samples: number[];
  baseline?: { name: string; samples: number[] };
  target?: Target;
}

const COLUMN_WIDTHS = [42, 30, 44, 8, 16];
const number = new Intl.NumberFormat('en', { maximumSignificantDigits: 3, maximumFractionDigits: 2 });
const amount = (value: number, unit = '') => `${number.format(value)} ${unit}`.trim();

export function describeMachine(electronVersion: string, runs: number): string {
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GB`;
  return [
    `Electron ${electronVersion}, Node ${process.versions.node}, ${os.type()} ${os.release()}`,
    `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${memory}, load ${os.loadavg()[0]}`,
    ...(process.getuid?.() === 0 ? ["Run as root, so without Chromium's sandbox."] : []),
    `Medians of ${runs} runs, with the range in brackets. Tootbell, baseline, ratio, target.`,
  ].join('\n');
}

export const formatFigures = (figures: Figure[]): string => figures.map(formatFigure).join('\n');

function formatFigure(figure: Figure): string {
  const { name, unit, samples, baseline } = figure;
  const [least, most] = [Math.min(...samples), Math.max(...samples)];
  const range = least === most ? '' : ` (${number.format(least)}-${number.format(most)})`;
  const floor = baseline ? median(baseline.samples) : 0;
  const cells = [
    name,
    amount(median(samples), unit) + range,
    baseline ? `${amount(floor, unit)}, ${baseline.name}` : '',
    floor > 0 ? `${(median(samples) / floor).toFixed(2)}x` : '',
    ...judge(figure, floor),
  ];
  return `  ${cells.map((cell, column) => cell.padEnd(COLUMN_WIDTHS[column] ?? 0)).join(' ')}`.trimEnd();
}

function judge({ target, samples, baseline, unit }: Figure, floor: number): string[] {
  if (!target) return [];
  const verdict = (value: number, limit: number) => (value <= limit ? 'met' : 'MISSED');
  if ('ratio' in target) return [`<= ${target.ratio}x`, verdict(median(samples), floor * target.ratio)];
  if ('atMost' in target)
    return [`<= ${amount(target.atMost, unit)}`, verdict(median(samples), target.atMost)];
  if ('always' in target)
    return [`all <= ${amount(target.always, unit)}`, verdict(Math.max(...samples), target.always)];
  const growths = samples.map((sample, run) => sample - baseline!.samples[run]);
  return [`all <= +${amount(target.growth, unit)}`, verdict(Math.max(...growths), target.growth)];
}
