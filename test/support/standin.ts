import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PROFILES } from '../../demo/profiles.ts';
import { startServer, type ServerOptions } from '../../demo/server.ts';
import { makeCertificateIn } from './certificate.ts';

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

/** A certificate whose files last for the current test. */
export function makeCertificate(names: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), 'standin-tls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return makeCertificateIn(folder, names);
}
