import { expect, test } from 'vitest';
import packageJson from '../../../package.json' with { type: 'json' };
import { COMMANDS } from '../../../src/main/cli/commands.ts';
import { useCli } from '../../support/cli.ts';

const newCli = useCli();

test('--version prints the version alone', async () => {
  expect(await newCli().run(['--version'])).toEqual({
    code: 0,
    stdout: `${packageJson.version}\n`,
    stderr: '',
  });
});

test('--help lists every command, and each has its own', async () => {
  const cli = newCli();
  const general = await cli.run(['--help']);
  expect(general.code).toBe(0);
  for (const name of Object.keys(COMMANDS)) expect(general.stdout).toContain(`tootbell ${name}`);
  expect((await cli.run(['login', '--help'])).stdout).toMatch(
    /^Usage: tootbell login SERVER \[--token-stdin\]/,
  );
});

test.each([
  ['wacth', 'no command “wacth”'],
  ['--jsno', 'no option --jsno'],
  ['watch --json=yes', '--json takes no value'],
  ['watch --server', '--server needs a value'],
  ['watch --server example.invalid', 'TOOTBELL_TOKEN'],
  ['login', 'SERVER is missing'],
  ['login example.invalid --token-stdin', 'held no token'],
  ['pause 30', '“30” is not a duration'],
])('“%s” is wrong usage', async (line, message) => {
  expect(await newCli().run(line.split(' '))).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a token given as an argument by mistake is not repeated', async () => {
  const { code, stderr } = await newCli().run(['login', 'example.invalid', '--token-stdin', 's3cr3t']);
  expect(code).toBe(2);
  expect(stderr).not.toContain('s3cr3t');
});

test.each(['status', 'status --json --follow', 'toggle', 'read', 'pause 1h', 'resume', 'quit'])(
  '“%s” says that the app is not running',
  async (line) => {
    const stderr = expect.stringContaining('not running');
    expect(await newCli().run(line.split(' '))).toEqual({ code: 3, stdout: '', stderr });
  },
);

test('with no account, each command says how to add one', async () => {
  const cli = newCli();
  const stderr = expect.stringContaining('tootbell login SERVER');
  expect(await cli.run(['accounts'])).toEqual({ code: 0, stdout: '', stderr });
  expect(await cli.run(['watch', '--json'])).toEqual({ code: 4, stdout: '', stderr });
  expect(await cli.run(['logout', 'ann@example.org'])).toEqual({ code: 1, stdout: '', stderr });
});

test.runIf(process.platform === 'linux')(
  'without a desktop, doctor names each missing part with a remedy',
  async () => {
    const { code, stdout } = await newCli().run(['doctor']);
    expect(code).toBe(1);
    expect(stdout).toMatch(/FAILED +Keychain: There is none\.\n +→ Install libsecret/);
    expect(stdout).toMatch(/FAILED +Notification service: There is no session bus\.\n +→ /);
    expect(stdout).toMatch(/warning +Tray host: .*\n +→ /);
    expect(stdout).toMatch(/ok +Stored files/);
  },
);
