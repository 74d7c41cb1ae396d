/** Global installs, into a prefix of their own, from a copy of the work tree. */
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { projectRoot } from '../../scripts/lib/project.mjs';
import { type Desktop, startDesktop } from '../support/desktop/index.ts';
import { useStandin } from '../support/standin.ts';

const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'release', 'test-results'];
const workDir = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-npm-'));
const source = path.join(workDir, 'source');
const gitUrl = `git+file://${source}`;

// npm hands its settings down in variables, which would tie these runs to the checkout.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};
const exec = (program: string, args: string[], cwd = source) =>
  promisify(execFile)(program, args, { cwd, env });

const install = (prefix: string, ...args: string[]) =>
  exec('npm', ['install', '--global', '--prefix', prefix, ...args], workDir);

let desktop: Desktop;

beforeAll(async () => {
  for (const name of fs.readdirSync(projectRoot).filter((name) => !NOT_SOURCE.includes(name))) {
    fs.cpSync(path.join(projectRoot, name), path.join(source, name), { recursive: true });
  }
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    '-c',
    'commit.gpgsign=false',
  ];
  await exec('git', ['init']);
  await exec('git', ['add', '.']);
  await exec('git', [...identity, 'commit', '--quiet', '--no-verify', '-m', 'Source']);
  desktop = await startDesktop();
});

afterAll(async () => {
  await desktop?.close();
  fs.rmSync(workDir, { recursive: true, force: true });
});

async function tarball() {
  fs.symlinkSync(path.join(projectRoot, 'node_modules'), path.join(source, 'node_modules'));
  const { stdout } = await exec('npm', ['pack', '--pack-destination', workDir]);
  return [path.join(workDir, stdout.trim().split('\n').at(-1)!)];
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', async () => ['--install-links', gitUrl]],
])('installed from %s', (name, npmArguments) => {
  const prefix = path.join(workDir, name);
  const bin = path.join(prefix, 'bin/tootbell');
  const home = { TOOTBELL_HOME: path.join(prefix, 'data') };

  beforeAll(async () => {
    await install(prefix, ...(await npmArguments()));
  });

  function start(args: string[], extraEnv = {}) {
    const running = desktop.start(bin, args, { env: { ...home, ...extraEnv } });
    onTestFinished(() => running.stop());
    return running;
  }

  test('only the build ships', () => {
    const shipped = fs.readdirSync(path.join(prefix, 'lib/node_modules/tootbell'));
    expect(shipped.filter((name) => !/^(LICENSE|README.md)$/.test(name)).sort()).toEqual([
      'bin',
      'dist',
      'node_modules',
      'package.json',
    ]);
  });

  test('the tray app and watch both announce a mention, with a token from the keychain', async () => {
    const server = await useStandin();
    const login = await desktop.run(bin, ['login', server.url, '--token-stdin'], {
      env: home,
      input: server.token,
    });
    expect(login).toMatchObject({ code: 0 });

    const [app, watch] = [start(['--hidden']), start(['watch'])];
    await expect.poll(watch.stdout).toContain('live');
    await expect
      .poll(async () => (await desktop.run(bin, ['status', '--json'], { env: home })).stdout)
      .toContain('"live"');
    const text = `Installed from ${name}?`;
    server.script.mention('bo', text);
    await expect.poll(watch.stdout).toContain(text);
    await expect
      .poll(() =>
        desktop.banners
          .showing()
          .map(({ body }) => body)
          .join(),
      )
      .toContain(text);
    expect(await start(['quit']).exited).toBe(0);
    expect(await app.exited).toBe(0);
  });

  test('the demo plays', async () => {
    const demo = start(['demo'], { DISPLAY: undefined, TOOTBELL_DEMO_SPEED: '20' });
    expect(await demo.exited).toBe(0);
    expect(demo.stdout()).toContain('asked to follow you');
  });
});

test('a git URL without --install-links, which npm would leave broken, names the remedy', async () => {
  await expect(install(path.join(workDir, 'plain'), gitUrl)).rejects.toThrow('again with --install-links');
});
