// Builds the app, then runs `tootbell` with this script's arguments.
import { bundle } from './lib/bundle.mjs';

await bundle();
await import(new URL('../bin/tootbell.js', import.meta.url).href);
