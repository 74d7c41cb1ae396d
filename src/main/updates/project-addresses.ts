/** The addresses that the release workflow writes into package.json. A build may have none. */
import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { isLoopbackHost } from '../runtime/loopback.ts';

function isSecure(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return protocol === 'https:' || (protocol === 'http:' && isLoopbackHost(hostname));
}

const address = v.pipe(v.string(), v.check(isSecure));
const folderAddress = v.pipe(
  address,
  v.transform((url) => url.replace(/\/+$/, '')),
);
const manifestSchema = v.object({
  releasesUrl: v.fallback(v.optional(folderAddress), undefined),
  bugs: v.fallback(v.optional(v.object({ url: address })), undefined),
});

export function readProjectAddresses(appDir: string) {
  const manifest: unknown = JSON.parse(fs.readFileSync(path.join(appDir, 'package.json'), 'utf8'));
  const { releasesUrl, bugs } = v.parse(manifestSchema, manifest);
  return { releasesUrl, faultsUrl: bugs?.url };
}
