import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PROFILES } from '../../demo/profiles.ts';
import { startServer, type ServerOptions } from '../../demo/server.ts';

export { createStandin } from '../../demo/standin.ts';
export { PROFILES, startServer as startStandin };
export const PROFILE_NAMES = Object.keys(PROFILES);

/** A stand-in on loopback that closes when the current test ends. */
export async function useStandin(options: ServerOptions = {}) {
  const server = await startServer(options);
  onTestFinished(server.close);
  return server;
}

/** Plays the browser: opens the consent page, presses a button and, unless told not to, follows the redirect. */
export async function authorize(
  url,
  { deny = false, as = '', follow = true, fetch = globalThis.fetch } = {},
) {
  let response = await fetch(url, { redirect: 'manual' });
  let page = await response.text();
  if (page.includes('<form')) {
    const { origin, pathname, searchParams: body } = new URL(url);
    body.set('decision', deny ? 'deny' : 'allow');
    body.set('username', as);
    response = await fetch(origin + pathname, { method: 'POST', body, redirect: 'manual' });
    page = await response.text();
  }
  const location = response.headers.get('location') ?? undefined;
  if (!location) return { status: response.status, page, code: /id="code">(\w+)/.exec(page)?.[1] };
  if (follow) page = await (await globalThis.fetch(location, { redirect: 'manual' })).text();
  return {
    status: response.status,
    page,
    location,
    code: new URL(location).searchParams.get('code') ?? undefined,
  };
}

/** A self-signed certificate for loopback and `names`, which is its own authority. Call it inside a test. */
export function makeCertificate(names: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), 'standin-tls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [keyFile, caFile] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const subjects = ['IP:127.0.0.1', ...['localhost', ...names].map((name) => `DNS:${name}`)];
  const options =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=Stand-in';
  const files = ['-keyout', keyFile, '-out', caFile];
  execFileSync('openssl', [...options.split(' '), '-addext', `subjectAltName=${subjects.join()}`, ...files], {
    stdio: 'pipe',
  });
  return { key: readFileSync(keyFile, 'utf8'), cert: readFileSync(caFile, 'utf8'), caFile };
}
