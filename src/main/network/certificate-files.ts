import { X509Certificate } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import type { MessageKey, MessageValues } from '../../shared/messages/index.ts';
import { errorCode, errorMessage } from '../runtime/errors.ts';

const MAX_FILE_BYTES = 4 * 1024 * 1024;
const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** Not yet worded, as the log and the user may need different languages. */
type Problem = [key: MessageKey, values?: MessageValues];

export async function readCertificates(
  file?: string,
): Promise<{ certificates: string[]; problem?: Problem }> {
  const refused = (...problem: Problem) => ({ certificates: [], problem });
  if (!file) return { certificates: [] };
  try {
    const facts = await stat(file);
    if (!facts.isFile()) return refused('certificates.notFile');
    if (facts.size > MAX_FILE_BYTES) return refused('certificates.tooLarge');
    const certificates = parseCertificates(await readFile(file));
    return certificates.length > 0 ? { certificates } : refused('certificates.none');
  } catch (error) {
    return refused('certificates.unreadable', { code: errorCode(error) ?? errorMessage(error) });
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
