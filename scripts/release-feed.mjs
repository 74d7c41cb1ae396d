// Prints a release's latest.json.
// Usage: node scripts/release-feed.mjs TAG FILE...
import path from 'node:path';
import { releaseFeed } from './lib/release-feed.mjs';

try {
  const [tag = '', ...files] = process.argv.slice(2);
  const names = files.map((file) => path.basename(file));
  console.log(JSON.stringify(releaseFeed(tag, names), undefined, 2));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
