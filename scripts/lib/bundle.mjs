import { cp, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { englishMessages, writeTranslations } from './catalogues.mjs';
import { dbusByteArrays } from './dbus-byte-arrays.mjs';
import { thirdPartyNotices } from './notices.mjs';
import { oneByteSource } from './one-byte-source.mjs';
import { projectRoot } from './project.mjs';

/** @type {esbuild.BuildOptions} */
const FOR_NODE = {
  platform: 'node',
  target: 'node20.18',
  // The last two are optional native add-ons of ws, which does without them.
  external: ['electron', 'keytar', 'bufferutil', 'utf-8-validate'],
};

/**
 * A program for Node, be it plain or Electron's. What it takes with `await import()` becomes a chunk of its
 * own. Chunks lie beside their entry, so `import.meta.dirname` is the output folder in all of them.
 * @param {string} name
 * @param {string} entry
 * @returns {esbuild.BuildOptions}
 */
const nodeProgram = (name, entry) => ({
  ...FOR_NODE,
  entryPoints: { [name]: entry },
  format: 'esm',
  splitting: true,
  chunkNames: `${name}-[name]-[hash]`,
  // Bundled CommonJS packages still require() Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
});

/** @type {Record<string, esbuild.BuildOptions>} */
const PARTS = {
  main: nodeProgram('main', 'src/main/index.ts'),
  // One script, as only that can have its bytecode cached. What it takes with `await import()` still runs only then.
  'tray-app': {
    ...FOR_NODE,
    entryPoints: { 'tray-app': 'src/main/desktop/launch.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.dirname': '__dirname', 'import.meta.url': '__filename' },
    plugins: [dbusByteArrays, oneByteSource],
  },
  'window-file': {
    ...FOR_NODE,
    entryPoints: { 'window-file': 'src/main/desktop/popover/window-file.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
  },
  cli: nodeProgram('cli', 'src/main/cli/main.ts'),
  electron: nodeProgram('find-electron', 'scripts/electron.mjs'),
  // A sandboxed preload cannot be an ES module.
  preload: {
    entryPoints: { preload: 'src/preload/index.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    target: 'chrome130',
    external: ['electron'],
  },
  renderer: {
    entryPoints: { 'renderer/main': 'src/renderer/main.tsx', 'renderer/index': 'src/renderer/index.html' },
    format: 'esm',
    target: 'chrome130',
    minify: true,
    loader: { '.html': 'copy', '.svg': 'dataurl', '.png': 'dataurl' },
  },
};

/** What an installer holds. The two that are left out serve the npm package's launcher, which runs on plain Node. */
export const PACKAGED_PARTS = Object.keys(PARTS).filter((name) => !['cli', 'electron'].includes(name));

/**
 * Builds the app into `outDir`: all of it, or only the named parts.
 * @param {{ outDir?: string, parts?: string[] }} options
 */
export async function bundle({ outDir = path.join(projectRoot, 'dist'), parts } = {}) {
  const builds = (parts ?? Object.keys(PARTS)).map((name) => {
    const part = PARTS[name];
    if (!part) throw new Error(`No part is called "${name}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
    return part;
  });
  if (!parts) await rm(outDir, { recursive: true, force: true });
  const results = await Promise.all(
    builds.map((part) =>
      esbuild.build({
        absWorkingDir: projectRoot,
        bundle: true,
        outdir: outDir,
        // V8 keeps the source in memory, so less of it pays all day. Names stay, for readable stack traces.
        minifyWhitespace: true,
        minifySyntax: true,
        lineLimit: 500,
        logLevel: 'warning',
        metafile: true,
        ...part,
        plugins: [englishMessages, ...(part.plugins ?? [])],
      }),
    ),
  );
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  await writeFile(path.join(outDir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
  await writeTranslations(outDir);
  if (!parts || parts.includes('main')) {
    await cp(path.join(projectRoot, 'assets'), path.join(outDir, 'assets'), { recursive: true });
  }
}
