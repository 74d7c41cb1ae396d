import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A self-signed certificate for loopback and `names`, which is its own authority. */
export function makeCertificateIn(folder: string, names: string[] = []) {
  const [keyFile, caFile] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const subjects = ['IP:127.0.0.1', ...['localhost', ...names].map((name) => `DNS:${name}`)];
  const options =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=Stand-in';
  const files = ['-keyout', keyFile, '-out', caFile];
  execFileSync('openssl', [...options.split(' '), '-addext', `subjectAltName=${subjects.join()}`, ...files], {
    stdio: 'pipe',
  });
  return { key: readFileSync(keyFile, 'utf8'), cert: readFileSync(caFile, 'utf8'), keyFile, caFile };
}
