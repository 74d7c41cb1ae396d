/** The real keychain of macOS or Windows, under the entries of a throwaway data folder. Linux's is in the desktop suite. */
import { expect, onTestFinished, test } from 'vitest';
import { keychainService } from '../../../src/main/storage/data-folder.ts';
import { SystemKeychain } from '../../../src/main/storage/system-keychain.ts';
import { useCli } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { useStandin } from '../../support/standin.ts';

const newCli = useCli();
const testOffLinux = test.runIf(['darwin', 'win32'].includes(process.platform));

const keychainOf = (TOOTBELL_HOME: string) =>
  new SystemKeychain({
    service: keychainService({ platform: process.platform, env: { TOOTBELL_HOME }, home: '' }),
  });

testOffLinux('a secret is stored, replaced and removed, for its own data folder alone', async () => {
  const [keychain, other] = [keychainOf(scratchFolder().root), keychainOf(scratchFolder().root)];
  const name = 'token:zoë@example.org';
  onTestFinished(() => keychain.remove(name));
  await keychain.set(name, 'first');
  await keychain.set(name, 'zweites-ß');
  expect([await keychain.get(name), await other.get(name)]).toEqual(['zweites-ß', undefined]);
  await keychain.remove(name);
  expect(await keychain.get(name)).toBeUndefined();
});

testOffLinux('login keeps the token for watch, and logout takes it away', async () => {
  const [server, cli] = [await useStandin(), newCli()];
  const login = await cli.run(['login', server.url, '--token-stdin'], { input: server.token });
  expect(login).toMatchObject({ code: 0, stdout: `Signed in as ${server.account}.\n` });
  try {
    const watch = cli.start(['watch']);
    await expect.poll(() => watch.output.stdout).toContain('live');
    server.script.mention('bo', 'From the keychain?');
    await expect.poll(() => watch.output.stdout).toContain('From the keychain?');
    await watch.stop();
  } finally {
    expect((await cli.run(['logout', server.account])).code).toBe(0);
  }
  expect(await keychainOf(cli.dataDir).get(`token:${server.account}`)).toBeUndefined();
});
