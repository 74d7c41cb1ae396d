/** The build changes code in two places. Neither change may alter what the code does. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bundle } from '../../../scripts/lib/bundle.mjs';
import { dbusByteArrays } from '../../../scripts/lib/dbus-byte-arrays.mjs';
import { escapeNonAscii } from '../../../scripts/lib/one-byte-source.mjs';
import { projectRoot, readJson } from '../../../scripts/lib/project.mjs';
import { scratchFolder } from '../../support/scratch-folder.ts';

const DBUS = '@jellybrick/dbus-next';

/** The library does not export the function that writes a message's body. */
async function loadMarshall(plugins: esbuild.Plugin[]) {
  const { outputFiles } = await esbuild.build({
    stdin: { contents: `export * from '${DBUS}'`, resolveDir: projectRoot },
    bundle: true,
    platform: 'node',
    write: false,
    logLevel: 'error',
    plugins,
  });
  const folder = scratchFolder({ 'dbus.cjs': `${outputFiles[0].text}\nmodule.exports = marshall$1;` });
  return createRequire(import.meta.url)(folder.path('dbus.cjs'));
}

test('the D-Bus library is pinned to the version that the patch was made for', () => {
  expect(readJson('package.json').devDependencies[DBUS]).toBe(
    readJson(`node_modules/${DBUS}/package.json`).version,
  );
});

test('the patched D-Bus library writes the same bytes, without a buffer for each', async () => {
  const [original, patched] = [await loadMarshall([]), await loadMarshall([dbusByteArrays])];
  const pixels = (length: number) => Buffer.from(Array.from({ length }, (_, index) => index * 7));
  // What follows an array is padded by its length.
  for (const length of [0, 1, 2, 3, 5, 8, 96 * 96 * 4]) {
    const body = [
      7,
      [96, true, pixels(length)],
      'after',
      [...pixels(3)],
      [pixels(length), pixels(1)],
      [1, 2],
    ];
    expect(patched('y(ibay)sayaayai', body).equals(original('y(ibay)sayaayai', body))).toBe(true);
  }

  const alloc = vi.spyOn(Buffer, 'alloc');
  onTestFinished(() => alloc.mockRestore());
  const allocations = (marshall) => {
    alloc.mockClear();
    marshall('ay', [pixels(1000)]);
    return alloc.mock.calls.length;
  };
  expect(allocations(original)).toBeGreaterThan(1000);
  expect(allocations(patched)).toBeLessThan(20);
});

test.for([
  `'a–b—c'.split(/[-–—]/)`,
  `'x😀y😁'.match(/[😀-😁]/gu)`,
  `'「a」'.replace(new RegExp(String.raw\`[^\\s「」]\`, 'v'), '')`,
  `[/\\’/.test('’'), /^\\\\’$/.test('\\\\’'), '\\é']`,
  `/* Wärting */ \`é\${1}\``,
])('%s means the same in ASCII', (source) => {
  const escaped = escapeNonAscii(source);
  expect(escaped).toMatch(/^\p{ASCII}+$/u);
  // oxlint-disable-next-line no-eval -- the source is the subject of the test
  expect(globalThis.eval(escaped)).toEqual(globalThis.eval(source));
});

test('the tray app is built in ASCII', async () => {
  const { root } = scratchFolder();
  await bundle({ outDir: root, parts: ['tray-app'] });
  expect(/\P{ASCII}/u.exec(fs.readFileSync(path.join(root, 'tray-app.cjs'), 'utf8'))?.[0]).toBeUndefined();
});
