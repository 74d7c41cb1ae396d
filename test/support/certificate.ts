import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each system's own openssl.cnf differs, and on Windows there may be none. */
const CONFIG = `
[req]
distinguished_name = names
[ca]
default_ca = issuing
[issuing]
database = issued.txt
serial = serial.txt
new_certs_dir = .
default_md = sha256
unique_subject = no
policy = names
[names]
commonName = supplied
[authority]
basicConstraints = critical,CA:true
subjectKeyIdentifier = hash
authorityKeyIdentifier = keyid:always
[server]
subjectAltName = IP:127.0.0.1
`;

function opensslIn(folder: string) {
  writeFileSync(join(folder, 'openssl.cnf'), CONFIG);
  return (line: string) => {
    const args = [...line.split(' '), '-config', 'openssl.cnf'];
    const { error, status, stderr } = spawnSync('openssl', args, { cwd: folder, encoding: 'utf8' });
    if (error) throw new Error('This test needs openssl on the PATH.', { cause: error });
    if (status !== 0) throw new Error(stderr);
  };
}

/** A self-signed certificate for loopback and `names`, which is its own authority. */
export function makeCertificateIn(folder: string, names: string[] = []) {
  const [keyFile, caFile] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const subjects = ['IP:127.0.0.1', ...['localhost', ...names].map((name) => `DNS:${name}`)];
  const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -pkeyopt ec_param_enc:named_curve -nodes';
  const extensions = `-extensions authority -addext subjectAltName=${subjects.join()}`;
  opensslIn(folder)(
    `req -x509 ${key} -days 2 -subj /CN=Stand-in ${extensions} -keyout key.pem -out cert.pem`,
  );
  return { key: readFileSync(keyFile, 'utf8'), cert: readFileSync(caFile, 'utf8'), keyFile, caFile };
}

/** A server's chain through an intermediate authority, and an earlier issue of that intermediate which has expired. */
export function makeRenewedChainIn(folder: string) {
  const openssl = opensslIn(folder);
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const { cert: root } = makeCertificateIn(folder);
  const files = { 'issued.txt': '', 'serial.txt': '01\n' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  for (const name of ['authority', 'server']) {
    openssl(`req -newkey rsa:2048 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.csr`);
  }
  function issue(name: string, issuer: string, validity: string) {
    openssl(`ca -batch -notext ${issuer} ${validity} -extensions ${name} -in ${name}.csr -out ${name}.pem`);
    return read(`${name}.pem`);
  }
  const byRoot = '-cert cert.pem -keyfile key.pem';
  const expired = issue('authority', byRoot, '-startdate 200101000000Z -enddate 210101000000Z');
  const renewed = issue('authority', byRoot, '-days 2');
  const server = issue('server', '-cert authority.pem -keyfile authority.key', '-days 2');
  return { root, expired, key: read('server.key'), cert: server + renewed };
}
