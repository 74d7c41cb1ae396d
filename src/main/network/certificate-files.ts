import { X509Certificate } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { t } from '../../shared/messages/index.ts';
import { errorCode, errorMessage } from '../runtime/errors.ts';

const MAX_FILE_BYTES = 4 * 1024 * 1024;
const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

export async function readCertificates(file?: string): Promise<{ certificates: string[]; problem?: string }> {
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
