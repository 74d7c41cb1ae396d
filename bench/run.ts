// Usage: npm run bench -- [ROW...] [--runs N]
import { parseArgs } from 'node:util';
import { ensureDesktopPackages } from '../scripts/lib/desktop-packages.mjs';
import { describeMachine, formatFigures, type Figure } from './report.ts';
import { type Rig, startRig } from './rig/rig.ts';
import { accounts } from './rows/accounts.ts';
import { banner } from './rows/banner.ts';
import { floods } from './rows/floods.ts';
import { idle } from './rows/idle.ts';
import { launch } from './rows/launch.ts';
import { leaks } from './rows/leaks.ts';
import { popover } from './rows/popover.ts';
import { scale } from './rows/scale.ts';
import { storm } from './rows/storm.ts';
import { wake } from './rows/wake.ts';
import { watch } from './rows/watch.ts';

type Row = (rig: Rig, runs: number) => Promise<Figure[]>;

const ROWS: Record<string, Row> = {
  banner,
  watch,
  idle,
  launch,
  popover,
  wake,
  storm,
  floods,
  scale,
  accounts,
  leaks,
};

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

function readArguments() {
  const usage = `Usage: npm run bench -- [ROW...] [--runs N]\nRows: ${Object.keys(ROWS).join(', ')}`;
  const { values, positionals } = parseArgs({
    options: { runs: { type: 'string', default: '3' } },
    allowPositionals: true,
    strict: false,
  });
  const { runs, ...others } = values;
  const [unknown] = [...Object.keys(others), ...positionals.filter((name) => !Object.hasOwn(ROWS, name))];
  if (unknown !== undefined) refuse(`"${unknown}" is neither a row nor an option.\n${usage}`);
  if (!/^[1-9]\d*$/.test(String(runs))) refuse(`--runs takes a whole number above 0.\n${usage}`);
  return { names: positionals.length > 0 ? positionals : Object.keys(ROWS), runs: Number(runs) };
}

const { names, runs } = readArguments();
const obstacle = ensureDesktopPackages();
if (obstacle) refuse(`The benchmark needs the test desktop. ${obstacle}`);

const rig = await startRig();
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => void rig.desktop.close().finally(() => process.exit(1)));
}
try {
  console.log(describeMachine(rig.electronVersion, runs));
  for (const name of names) {
    console.log(`\n${name}`);
    try {
      console.log(formatFigures(await ROWS[name](rig, runs)));
    } catch (error) {
      console.error(error);
      process.exitCode = 1;
    }
    await rig.clear();
  }
} finally {
  await rig.close();
}
