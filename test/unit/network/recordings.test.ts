import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { decryptPush, unfoldHeaders } from '../../../src/main/mastodon/push/decrypt.ts';
import { createReceiver, publicKeysOf } from '../../../src/main/mastodon/push/receiver.ts';
import { discover } from '../../../src/main/mastodon/oauth/discover.ts';
import { whoIs } from '../../../src/main/mastodon/oauth/identify.ts';
import { oauthStyle } from '../../../src/main/mastodon/oauth/oauth-style.ts';
import { redeemCode, revokeToken } from '../../../src/main/mastodon/oauth/oauth.ts';
import { prepareGrant } from '../../../src/main/mastodon/oauth/prepare-grant.ts';
import { systemRandom } from '../../../src/main/runtime/system.ts';
import { createMemoryKeychain } from '../../../src/main/storage/memory-keychain.ts';

const root = process.env.TOOTBELL_RECORDINGS;
const read = (name) => JSON.parse(readFileSync(path.join(root, name), 'utf8'));
const address = { origin: 'https://home.example', user: undefined };

/** A server that has only these replies, by path. */
function replaying(replies) {
  async function request({ url }) {
    const { status = 200, json, text } = replies[new URL(url).pathname] ?? { status: 404 };
    return { status, headers: {}, body: Buffer.from(text ?? JSON.stringify(json) ?? '') };
  }
  return { transport: { request } };
}

describe.runIf(root)('recorded pushes', () => {
  function recorded(name) {
    const { receiver, headers, body, plaintext } = read(name);
    const keys = { privateKey: receiver.private_key, auth: receiver.auth };
    return { keys, publicKey: receiver.public_key, headers, body: Buffer.from(body, 'base64url'), plaintext };
  }

  test.each(['rfc-8291/push-aes128gcm.json', 'mastodon-2.x-push/push-aesgcm.json'])(
    '%s opens with its keys alone',
    (name) => {
      const { keys, publicKey, headers, body, plaintext } = recorded(name);
      expect(publicKeysOf(keys).p256dh).toBe(publicKey);
      expect(decryptPush({ headers, body }, keys)).toBe(plaintext);
      expect(decryptPush({ headers, body }, createReceiver('https://relay.example'))).toBeUndefined();
      for (let length = 0; length < body.length; length++) {
        expect(decryptPush({ headers, body: body.subarray(0, length) }, keys)).toBeUndefined();
      }
    },
  );

  test('aes128gcm needs no headers', () => {
    const { keys, body, plaintext } = recorded('rfc-8291/push-aes128gcm.json');
    expect(decryptPush(unfoldHeaders(body), keys)).toBe(plaintext);
  });

  test('aesgcm needs its headers, which a gateway may put before the body', () => {
    const { keys, headers, body, plaintext } = recorded('mastodon-2.x-push/push-aesgcm.json');
    const prefix = `aesgcm\nEncryption: ${headers.encryption}\nCrypto-Key: ${headers['crypto-key']}\n`;
    expect(decryptPush(unfoldHeaders(body), keys)).toBeUndefined();
    expect(decryptPush(unfoldHeaders(Buffer.concat([Buffer.from(prefix), body])), keys)).toBe(plaintext);
  });
});

describe.runIf(root)('recorded servers', () => {
  const instances = root
    ? readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
        /instance-v\d\.json$/.test(name),
      )
    : [];

  test.each(instances)('%s is recognised', async (name) => {
    const line = replaying({ [`/api/v${/v(\d)\.json/.exec(name)[1]}/instance`]: { json: read(name) } });
    const { flexibleRedirects, scopeChoices } = await oauthStyle(line, await discover(line, address));
    expect(flexibleRedirects).toBe(name.startsWith('mastodon'));
    if (/^(mastodon|pleroma|akkoma)/.test(name)) expect(scopeChoices).toHaveLength(2);
    if (/^(pixelfed|friendica|sharkey)/.test(name)) expect(scopeChoices).toHaveLength(1);
  });

  test.each([
    ['gotosocial-0.20.3', /^ada@127\.0\.0\.1:\d+$/, 'read:accounts'],
    ['hollo-0.10.0-dev', /^ada@hollo\.test$/, 'read:accounts'],
    ['snac-2.94', /^ada@127\.0\.0\.1:\d+$/, 'read'],
  ])('the captured sign-in of %s goes through', async (folder, handle, firstScope) => {
    const names = [
      'instance-v1',
      'instance-v2',
      'oauth-metadata',
      'apps',
      'oauth-token',
      'verify-credentials',
      'oauth-revoke',
    ];
    const capture = (name) => read(`../recordings-live/${folder}/${name}.json`);
    const line = replaying(
      Object.fromEntries(names.map(capture).map(({ request, response }) => [request.path, response])),
    );
    const site = await discover(line, address);
    const listen = async () => 'http://127.0.0.1:53682/callback';
    const grant = await prepareGrant(
      { ...line, keychain: createMemoryKeychain(), random: systemRandom, listen },
      site,
    );
    expect(grant.app.redirectUris).toEqual([await listen()]);
    expect(grant.app.scope.split(' ')[0]).toBe(firstScope);
    const token = await redeemCode(line, grant, 'code');
    expect((await whoIs(line, site, token)).identity.handle).toMatch(handle);
    expect(await revokeToken(line, site.origin, token, grant.app)).toBe(true);

    const refusing = replaying({
      '/api/v1/accounts/verify_credentials': capture('error-unknown-token').response,
    });
    await expect(whoIs(refusing, site, token)).rejects.toMatchObject({ failure: 'bad-token' });
  });
});
