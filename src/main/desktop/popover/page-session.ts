/** The page's whole world: its own files and the images that it was told of. */
import fs from 'node:fs/promises';
import { type ProtocolResponse, type Session, session } from 'electron';
import { APP_ORIGIN } from '../../../shared/bridge.ts';
import { APP_SCHEME } from '../chromium.ts';
import type { Image } from '../images/download.ts';
import { builtFile } from '../platform.ts';

export const PAGE_URL = `${APP_ORIGIN}/index.html`;

const FILE_TYPES = new Map([
  ['/index.html', 'text/html'],
  ['/main.js', 'text/javascript'],
  ['/main.css', 'text/css'],
]);

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

interface PageSessionOptions {
  loadImage: (url: string) => Promise<Image | undefined>;
  /** From then until it subscribes, the page needs nothing of the main process. */
  onScriptServed: () => void;
}

export function createPageSession({ loadImage, onScriptServed }: PageSessionOptions): Session {
  // A session of its own would hold 1.5 MB for good. The page stores nothing, and Chromium caches nothing of our scheme.
  const pageSession = session.defaultSession;
  pageSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  pageSession.setPermissionCheckHandler(() => false);
  pageSession.on('will-download', (event) => event.preventDefault());
  pageSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !url.startsWith(`${APP_ORIGIN}/`) }),
  );
  pageSession.webRequest.onCompleted(({ resourceType }) => resourceType === 'script' && onScriptServed());

  // Its successor, `handle`, first loads Node's fetch classes, which costs every first opening 25 ms.
  pageSession.protocol.registerBufferProtocol(APP_SCHEME, ({ url }, answer) => {
    const { pathname, searchParams } = new URL(url);
    const finding = pathname === '/image' ? loadImage(searchParams.get('url') ?? '') : ownFile(pathname);
    void finding.catch(() => undefined).then((found) => answer(responseWith(found)));
  });
  return pageSession;
}

function responseWith(found: { type: string; bytes: Buffer } | undefined): ProtocolResponse {
  if (!found) return { statusCode: 404, data: Buffer.alloc(0) };
  const headers = {
    'content-type': found.type,
    'content-security-policy': POLICY,
    'x-content-type-options': 'nosniff',
  };
  return { data: found.bytes, headers };
}

async function ownFile(pathname: string): Promise<{ type: string; bytes: Buffer } | undefined> {
  const type = FILE_TYPES.get(pathname);
  return type
    ? { type: `${type}; charset=utf-8`, bytes: await fs.readFile(builtFile('renderer', pathname)) }
    : undefined;
}
