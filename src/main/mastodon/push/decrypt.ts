import ece from 'http_ece';
import type { HttpHeaders } from '../../runtime/ports.ts';
import { keyPairOf, type ReceiverKeys } from './receiver.ts';

interface PushMessage {
  headers: HttpHeaders;
  body: Buffer;
}

const FOLDED_HEADERS = /^aesgcm\r?\nEncryption: *(.*)\r?\nCrypto-Key: *(.*)\r?\n/i;

/** ntfy drops headers, so a UnifiedPush gateway in front of it writes those of `aesgcm` ahead of the body. */
export function unfoldHeaders(bytes: Buffer): PushMessage {
  const [prefix, encryption = '', cryptoKey = ''] = FOLDED_HEADERS.exec(bytes.toString('latin1')) ?? [];
  if (!prefix) return { headers: {}, body: bytes };
  return {
    headers: { 'content-encoding': 'aesgcm', encryption, 'crypto-key': cryptoKey },
    body: bytes.subarray(prefix.length),
  };
}

/** `undefined` when it was not encrypted for these keys. The result holds the access token: never log it. */
export function decryptPush({ headers, body }: PushMessage, keys: ReceiverKeys): string | undefined {
  const coding =
    headers['content-encoding'] === 'aesgcm'
      ? {
          version: 'aesgcm' as const,
          salt: parameter(headers.encryption, 'salt'),
          rs: parameter(headers.encryption, 'rs'),
          dh: parameter(headers['crypto-key'], 'dh'),
        }
      : { version: 'aes128gcm' as const };
  try {
    // A message without records decrypts to nothing under any key.
    return (
      ece.decrypt(body, { ...coding, privateKey: keyPairOf(keys), authSecret: keys.auth }).toString() ||
      undefined
    );
  } catch {
    return undefined;
  }
}

const parameter = (header: string | undefined, name: string): string | undefined =>
  new RegExp(`(?:^|[;,\\s])${name}="?([\\w=-]+)`).exec(header ?? '')?.[1];
