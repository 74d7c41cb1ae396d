// Runs a TypeScript program, which Node 20 cannot do by itself.
// Usage: node scripts/run-ts.mjs FILE [arguments]
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { projectRoot } from './lib/project.mjs';

/** Lets each module go on finding the files that lie beside its source. @type {esbuild.Plugin} */
const keepLocations = {
  name: 'keep-locations',
  setup(build) {
    build.onLoad({ filter: /\.(ts|mjs)$/ }, async ({ path: file }) => {
      const { code } = await esbuild.transform(fs.readFileSync(file, 'utf8'), {
        loader: 'ts',
        sourcefile: file,
        sourcemap: 'inline',
        define: {
          'import.meta.dirname': JSON.stringify(path.dirname(file)),
          'import.meta.url': JSON.stringify(pathToFileURL(file).href),
        },
      });
      return { contents: code };
    });
  },
};

const [entry] = process.argv.splice(2, 1);
if (!entry) throw new Error('Name the file to run.');

// Below node_modules, from where the packages resolve.
const outfile = path.join(projectRoot, `node_modules/.cache/tootbell/run-${process.pid}.mjs`);
process.on('exit', () => fs.rmSync(outfile, { force: true }));
await esbuild.build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20.18',
  packages: 'external',
  sourcemap: 'inline',
  plugins: [keepLocations],
});
process.setSourceMapsEnabled(true);
await import(pathToFileURL(outfile).href);
