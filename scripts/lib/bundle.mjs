import { cp, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { thirdPartyNotices } from './notices.mjs';
import { projectRoot } from './project.mjs';

/**
 * A program for Node, be it plain or Electron's. What it takes with `await import()` becomes a chunk of its
 * own. Chunks lie beside their entry, so `import.meta.dirname` is the output folder in all of them.
 * @param {string} name
 * @param {string} entry
 * @returns {esbuild.BuildOptions}
 */
const nodeProgram = (name, entry) => ({
  entryPoints: { [name]: entry },
  platform: 'node',
  format: 'esm',
  target: 'node20.18',
  splitting: true,
  chunkNames: `${name}-[name]-[hash]`,
  // The last two are optional native add-ons of ws, which does without them.
  external: ['electron', 'keytar', 'bufferutil', 'utf-8-validate'],
  // Bundled CommonJS packages still require() Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
});

/** @type {Record<string, esbuild.BuildOptions>} */
const PARTS = {
  main: nodeProgram('main', 'src/main/index.ts'),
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
      }),
    ),
  );
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  await writeFile(path.join(outDir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
  if (!parts || parts.includes('main')) {
    await cp(path.join(projectRoot, 'assets'), path.join(outDir, 'assets'), { recursive: true });
  }
}
