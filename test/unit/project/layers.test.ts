import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectRoot } from '../../../scripts/lib/project.mjs';

const IMPORTS = 'no-restricted-imports';

/** Folder, code, and the rule that objects to it there, if any. */
const CASES: [string, string, string?][] = [
  ['src/main/desktop', "import 'electron';"],
  ['src/preload', "import 'electron';"],
  ['src/main/cli', "import 'electron';", IMPORTS],
  ['src/main/storage', "await import('electron/main');", IMPORTS],
  ['src/main/system', "import '../desktop/tray.ts';", IMPORTS],
  ['src/main', "import './desktop/tray.ts';", IMPORTS],
  ['demo', "import 'electron';", IMPORTS],
  ['src/main/inbox', "import '../mastodon/types.ts';"],
  ['src/main/inbox', "import 'node:fs';", IMPORTS],
  ['src/main/inbox', "import 'fs';", 'prefer-node-protocol'],
  ['src/main/inbox', "import '../engine/engine.ts';", IMPORTS],
  ['src/main/alerts', "import '../storage/disk.ts';", IMPORTS],
  ['src/main/alerts', "import 'electron';", IMPORTS],
  ['src/main/alerts', 'console.log(Date.now());', 'no-restricted-properties'],
  ['src/main/inbox', 'setTimeout(() => {});', 'no-restricted-globals'],
  ['src/main/engine', "import '../inbox/groups.ts';"],
  ['src/main/engine', "import '../cli/main.ts';", IMPORTS],
  ['src/main/account/send', "import '../../desktop/tray.ts';", IMPORTS],
  ['src/main/engine', 'setInterval(() => {});', 'no-restricted-globals'],
  ['src/main/account', "import './fetch/ingest.ts';"],
  ['src/main/account', "import '../engine/engine.ts';", IMPORTS],
  ['src/main/account/fetch', "import '../support/paging.ts'; import '../resources.ts';"],
  ['src/main/account/fetch', "import '../announce/announcer.ts';", IMPORTS],
  ['src/main/account/send/posting', "import '../../view/popover-view.ts';", IMPORTS],
  ['src/main/account/store', "import '../send/decisions.ts';", IMPORTS],
  ['src/main/account/view', "import '../session.ts';", IMPORTS],
  ['src/main/account/announce', "import '../store.ts';", IMPORTS],
  ['src/main/mastodon', "import '../network/transport.ts';", IMPORTS],
  ['src/main/mastodon', "import 'node:timers/promises';", IMPORTS],
  ['src/main/network', "import 'undici'; setTimeout(() => {});"],
  ['src/renderer', "import '../shared/view.ts';"],
  ['src/renderer', "import '../main/core.ts';", IMPORTS],
  ['src/renderer', "import 'electron';", IMPORTS],
  ['src/shared', "import 'node:path';", IMPORTS],
  ['src/shared', 'export let value: any;', 'no-explicit-any'],
  ['src/shared', 'export const first = [1][0]!;', 'no-non-null-assertion'],
  ['demo', "export const text = JSON.parse('1') as string;", 'consistent-type-assertions'],
  ['test/unit', "export const text = JSON.parse('1') as any;"],
  ['test/unit', 'async function save() {} save();', 'no-floating-promises'],
  ['src/main/cli', 'export function f(n: 1 | 2) { switch (n) { case 1: } }', 'switch-exhaustiveness-check'],
];

const sandbox = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-layers-'));
const cases = CASES.map(([folder, code, rule], index) => ({ folder, code, rule, name: `case-${index}.ts` }));
let diagnostics: { filename: string; code: string }[];

// The rules are the same everywhere, and wine cannot make the link.
const isWindows = process.platform === 'win32';

beforeAll(() => {
  if (isWindows) return;
  fs.cpSync(path.join(projectRoot, '.oxlintrc.json'), path.join(sandbox, '.oxlintrc.json'));
  fs.symlinkSync(path.join(projectRoot, 'node_modules'), path.join(sandbox, 'node_modules'), 'junction');
  for (const { folder, code, name } of cases) {
    fs.mkdirSync(path.join(sandbox, folder), { recursive: true });
    fs.writeFileSync(path.join(sandbox, folder, name), code);
  }
  const args = ['node_modules/oxlint/bin/oxlint', '--type-aware', '--format=json', 'src', 'demo', 'test'];
  ({ diagnostics } = JSON.parse(
    spawnSync(process.execPath, args, { cwd: sandbox, encoding: 'utf8' }).stdout,
  ));
});

afterAll(() => fs.rmSync(sandbox, { recursive: true }));

test.skipIf(isWindows).each(cases)('in $folder, $code is met by $rule', ({ name, rule }) => {
  const objections = diagnostics.filter(({ filename }) => path.basename(filename) === name);
  expect(objections.map(({ code }) => /\((.+)\)/.exec(code)?.[1])).toEqual(rule ? [rule] : []);
});
