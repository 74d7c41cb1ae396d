import { X509Certificate } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import tls, { type SecureContext } from 'node:tls';
import { t } from '../../shared/messages/index.ts';
import { errorCode, errorMessage } from '../runtime/errors.ts';
import type { Log } from '../runtime/ports.ts';
import type { Environment } from './proxy-choice.ts';

const MAX_FILE_BYTES = 4 * 1024 * 1024;
const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
/** Debian and Arch, Fedora, openSUSE, Alpine and the BSDs. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/**
 * Gives the authorities to trust: Node's own, the system's, and those in `caFile`. That file is read for
 * each connection, so putting it right needs no restart.
 */
export function createTrust(env: Environment, log: Log): (caFile: string) => Promise<SecureContext> {
  let cached: { key: string; context: Promise<SecureContext> } | undefined;

  async function build(added: string[]): Promise<SecureContext> {
    // Naming any authority replaces Node's whole list, NODE_EXTRA_CA_CERTS included.
    const extra = await readCertificates(env.NODE_EXTRA_CA_CERTS);
    const all = [
      ...tls.rootCertificates,
      ...(await systemCertificates(env)),
      ...extra.certificates,
      ...added,
    ];
    const distinct = new Map(all.map((pem) => [pem.replace(/\s/g, ''), pem]));
    return tls.createSecureContext({ ca: [...distinct.values()] });
  }

  return async (caFile) => {
    const { certificates, problem } = await readCaFile(caFile);
    const key = problem ? `${caFile}: ${problem}` : certificates.join();
    if (cached?.key !== key) {
      if (problem) log.warn('the caFile setting is ignored', { file: caFile, problem });
      cached = { key, context: build(certificates) };
    }
    return cached.context;
  };
}

/** Why a `caFile` setting is of no use, in words. An empty one is fine. */
export async function caFileProblem(file: string): Promise<string | undefined> {
  const { problem } = await readCaFile(file);
  return problem && t('certificates.unusable', { file, problem });
}

/** Takes `~` and the quotes of a copied path. A relative path would trust whatever lies where the app was started. */
async function readCaFile(typed: string): ReturnType<typeof readCertificates> {
  const file = typed
    .replace(/^"(.*)"$/, '$1')
    .replace(/^(~|\$HOME|%USERPROFILE%)(?=[/\\])/, () => os.homedir());
  if (file && !path.isAbsolute(file)) return { certificates: [], problem: t('certificates.relative') };
  return readCertificates(file);
}

async function systemCertificates(env: Environment): Promise<string[]> {
  // From Node 22.15. It also reads the macOS keychain and the Windows store.
  if (!env.SSL_CERT_FILE && 'getCACertificates' in tls && typeof tls.getCACertificates === 'function') {
    const found: unknown = tls.getCACertificates('system');
    if (Array.isArray(found)) return found.filter((pem) => typeof pem === 'string');
  }
  for (const file of [env.SSL_CERT_FILE, ...(process.platform === 'win32' ? [] : SYSTEM_BUNDLES)]) {
    const { certificates } = await readCertificates(file);
    if (certificates.length > 0) return certificates;
  }
  return [];
}

async function readCertificates(file?: string): Promise<{ certificates: string[]; problem?: string }> {
  const refused = (problem?: string) => ({ certificates: [], problem });
  if (!file) return refused();
  try {
    const facts = await stat(file);
    if (!facts.isFile()) return refused(t('certificates.notFile'));
    if (facts.size > MAX_FILE_BYTES) return refused(t('certificates.tooLarge'));
    const certificates = parseCertificates(await readFile(file));
    return certificates.length > 0 ? { certificates } : refused(t('certificates.none'));
  } catch (error) {
    return refused(t('certificates.unreadable', { code: errorCode(error) ?? errorMessage(error) }));
  }
}

/** PEM, or the DER and UTF-16 that Windows tools write. */
function parseCertificates(bytes: Buffer): string[] {
  const blocks = bytes.toString('latin1').replaceAll('\0', '').match(PEM_CERTIFICATE);
  if (blocks) return blocks;
  try {
    return [new X509Certificate(bytes).toString()];
  } catch {
    return [];
  }
}
