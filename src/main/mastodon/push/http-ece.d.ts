declare module 'http_ece' {
  import type { ECDH } from 'node:crypto';

  /** Strings are base64url. */
  interface DecryptParams {
    version: 'aes128gcm' | 'aesgcm';
    privateKey: ECDH;
    authSecret: string;
    salt?: string;
    dh?: string;
    rs?: string;
  }

  const ece: { decrypt(body: Buffer, params: DecryptParams): Buffer };
  export default ece;
}
