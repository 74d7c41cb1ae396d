import { once } from 'node:events';
import tls from 'node:tls';
import { Worker } from 'node:worker_threads';
import * as v from 'valibot';
import { readCertificates } from './certificate-files.ts';
import type { Environment } from './proxy-choice.ts';

/** Debian and Arch, Fedora, openSUSE, Alpine and the BSDs. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];
const READ_STORE =
  "require('node:worker_threads').parentPort.postMessage(require('node:tls').getCACertificates('system'))";

/** The authorities that the system trusts, as PEM. */
export async function systemCertificates(env: Environment): Promise<string[]> {
  // From Node 22.15. It also reads the macOS keychain and the Windows store.
  if (!env.SSL_CERT_FILE && 'getCACertificates' in tls) return readStoreInThread();
  for (const file of [env.SSL_CERT_FILE, ...(process.platform === 'win32' ? [] : SYSTEM_BUNDLES)]) {
    const { certificates } = await readCertificates(file);
    if (certificates.length > 0) return certificates;
  }
  return [];
}

/** The call blocks its thread while macOS judges every certificate in the keychain. */
async function readStoreInThread(): Promise<string[]> {
  const [found]: unknown[] = await once(new Worker(READ_STORE, { eval: true, execArgv: [] }), 'message');
  return v.parse(v.array(v.string()), found);
}
