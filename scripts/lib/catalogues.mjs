// The build's copies of the catalogues hold the messages alone, without the notes for translators.
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { projectRoot } from './project.mjs';

const FOLDER = path.join(projectRoot, 'languages');

/** @param {string} file */
async function messagesIn(file) {
  const entries = Object.entries(JSON.parse(await readFile(file, 'utf8')));
  // A translation platform may save an untranslated message as empty.
  return JSON.stringify(Object.fromEntries(entries.filter(([key, text]) => !key.startsWith('@') && text)));
}

/** For the English catalogue, which is built in. @type {import('esbuild').Plugin} */
export const englishMessages = {
  name: 'english-messages',
  setup(build) {
    build.onLoad({ filter: /[\\/]languages[\\/]en\.json$/ }, async ({ path: file }) => ({
      contents: `export default ${await messagesIn(file)}`,
    }));
  },
};

/** @param {string} outDir */
export async function writeTranslations(outDir) {
  await mkdir(path.join(outDir, 'languages'), { recursive: true });
  for (const name of await readdir(FOLDER)) {
    if (name === 'en.json') continue;
    await writeFile(path.join(outDir, 'languages', name), await messagesIn(path.join(FOLDER, name)));
  }
}
