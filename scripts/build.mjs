// Usage: node scripts/build.mjs [--out DIR] [main] [tray-app] [window-file] [cli] [electron] [preload] [renderer]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from './lib/bundle.mjs';

const { values, positionals } = parseArgs({ options: { out: { type: 'string' } }, allowPositionals: true });

await bundle({
  outDir: values.out && path.resolve(values.out),
  parts: positionals.length > 0 ? positionals : undefined,
});
