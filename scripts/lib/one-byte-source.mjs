import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';

/**
 * The same script in ASCII. esbuild escapes strings, but not patterns, comments or tagged templates. Only what
 * `String.raw` returns changes, and a pattern made of that still means the same.
 * @param {string} source
 */
export const escapeNonAscii = (source) =>
  source.replace(/\\\\|\\?([\u0080-\uffff])/g, (backslashes, character) =>
    character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : backslashes,
  );

/**
 * V8 keeps a script's source all day, at two bytes a character if a single one needs them.
 * @type {import('esbuild').Plugin}
 */
export const oneByteSource = {
  name: 'one-byte-source',
  setup(build) {
    build.onEnd(async ({ metafile }) => {
      for (const name of Object.keys(metafile?.outputs ?? {})) {
        const file = path.resolve(build.initialOptions.absWorkingDir ?? '', name);
        await writeFile(file, escapeNonAscii(await readFile(file, 'utf8')));
      }
    });
  },
};
