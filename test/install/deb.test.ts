/** As root the package is really installed, and run by nobody. Otherwise it is unpacked and run in place. */
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { projectRoot, readJson } from '../../scripts/lib/project.mjs';
import { TEST_RUNTIME_VERSION } from '../../scripts/lib/test-runtime.mjs';
import { type Desktop, startDesktop } from '../support/desktop/index.ts';
import { signalGroup } from '../support/desktop/processes.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { useStandin } from '../support/standin.ts';

const NOBODY = { uid: 65534, gid: 65534 };
const exec = promisify(execFile);
const packageScript = path.join(projectRoot, 'scripts/package.mjs');
const installedVersion = () =>
  spawnSync('dpkg-query', ['-Wf', '${Version}', 'tootbell'], { encoding: 'utf8' }).stdout;

const hasDpkg = !spawnSync('dpkg-deb', ['--version']).error;
const isRoot = process.getuid!() === 0;
// A release that someone uses on this machine is left alone.
const installs = hasDpkg && isRoot && /^$|~testruntime$/.test(installedVersion());

test('a release build refuses the test runtime', async () => {
  const runtime = `tootbell/test-runtime-${TEST_RUNTIME_VERSION}`;
  const cache = scratchFolder({ [`${runtime}/electron`]: '' });
  const env = {
    ...process.env,
    XDG_CACHE_HOME: cache.root,
    ELECTRON_OVERRIDE_DIST_PATH: cache.path(runtime),
  };
  await expect(
    exec(process.execPath, [packageScript, '--dir', '--out', cache.path('out')], { env }),
  ).rejects.toMatchObject({ code: 1, stderr: expect.stringContaining('--allow-test-runtime') });
  expect(cache.list()).toEqual(['tootbell']);
});

describe.skipIf(!hasDpkg)('the .deb', () => {
  let workDir: string;
  let desktop: Desktop;
  const installed = (name: string) => path.join(installs ? '/' : `${workDir}/root`, name);
  const executable = () => installed(installs ? 'usr/bin/tootbell' : 'opt/Tootbell/tootbell');
  const tootbell = (args: string[], options = {}) => desktop.run(executable(), args, options);

  beforeAll(async () => {
    workDir = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-deb-'));
    fs.chmodSync(workDir, 0o755);
    desktop = await startDesktop({ user: isRoot ? NOBODY : undefined });
    const { http_proxy, https_proxy } = desktop.env;
    const { stdout } = await exec(
      process.execPath,
      [packageScript, '--dpkg-deb', '--allow-test-runtime', '--out', workDir],
      { env: { ...process.env, http_proxy, https_proxy, HTTP_PROXY: http_proxy, HTTPS_PROXY: https_proxy } },
    );
    const deb = stdout.trim().split('\n').at(-1)!;
    await (installs ? exec('dpkg', ['-i', deb]) : exec('dpkg-deb', ['-x', deb, installed('')]));
  });

  afterAll(async () => {
    await desktop?.close();
    if (installs) await exec('dpkg', ['--purge', 'tootbell']);
    fs.rmSync(workDir, { recursive: true, force: true });
  });

  test('is built with no download', () => expect(desktop.outsideRequests).toEqual([]));

  test("holds the bundle and this system's keytar binary, and no other code", () => {
    const files = fs.readdirSync(installed('opt/Tootbell/resources'), { recursive: true, encoding: 'utf8' });
    expect(files.filter((name) => /\.(node|asar)$/.test(name)).sort()).toEqual([
      'app.asar',
      `app.asar.unpacked/node_modules/keytar/prebuilds/linux-${process.arch}/keytar.node`,
    ]);
    const archive = fs.readFileSync(installed('opt/Tootbell/resources/app.asar'));
    const { files: top } = JSON.parse(archive.toString('utf8', 16, 16 + archive.readUInt32LE(12)));
    expect(Object.keys(top).sort()).toEqual(['LICENSE', 'dist', 'node_modules', 'package.json']);
    expect(Object.keys(top.node_modules.files)).toEqual(['keytar']);
  });

  test('has a valid desktop entry and an icon', async () => {
    const entry = installed('usr/share/applications/tootbell.desktop');
    expect((await exec('desktop-file-validate', [entry])).stdout).toBe('');
    expect(fs.readFileSync(entry, 'utf8')).toMatch(/^Exec=\/opt\/Tootbell\/tootbell\b.*^Icon=tootbell$/ms);
    expect(fs.existsSync(installed('usr/share/pixmaps/tootbell.png'))).toBe(true);
  });

  test('cannot be turned into Node or a debugger', async () => {
    const wire = await getCurrentFuseWire(installed('opt/Tootbell/tootbell'));
    const isOn = (fuse: string) => String.fromCharCode(wire[FuseV1Options[fuse]]) === '1';
    const off = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
    expect([...off, 'OnlyLoadAppFromAsar'].filter(isOn)).toEqual(['OnlyLoadAppFromAsar']);
  });

  test('takes commands, even with no display', async () => {
    const env = { DISPLAY: undefined };
    const { version } = readJson('package.json');
    expect(await tootbell(['--version'], { env })).toMatchObject({ code: 0, stdout: `${version}\n` });
    expect((await tootbell(['status'], { env })).code).toBe(3);
    expect((await tootbell(['frobnicate'], { env })).code).toBe(2);
  });

  test('plays the demo with no display', async () => {
    const demo = await tootbell(['demo'], { env: { DISPLAY: undefined, TOOTBELL_DEMO_SPEED: '20' } });
    expect(demo).toMatchObject({ code: 0, stdout: expect.stringContaining('asked to follow you') });
  });

  test('plays the demo in the tray, and clears up after Ctrl+C', async () => {
    const demo = desktop.start(executable(), ['demo'], { env: { TOOTBELL_DEMO_SPEED: '20' } });
    onTestFinished(() => demo.stop());
    await expect.poll(() => desktop.banners.sent.map(({ body }) => body).join()).toContain('goldfinches');
    signalGroup(demo.child, 'SIGINT');
    expect(await demo.exited).toBe(0);
    expect(fs.readdirSync(desktop.env.TMPDIR!).join()).not.toContain('tootbell-demo');
    await desktop.banners.dismissAll();
  });

  test('reads its token from the keychain, shows a banner and its window, and quits when told', async () => {
    const server = await useStandin();
    expect((await tootbell(['login', server.url, '--token-stdin'], { input: server.token })).code).toBe(0);

    const app = desktop.start(executable(), ['--hidden']);
    onTestFinished(() => app.stop());
    await expect.poll(async () => (await tootbell(['status', '--json'])).stdout).toContain('"live"');
    server.script.mention('bo', 'Is it installed?');
    await expect.poll(() => desktop.banners.showing()[0]?.body).toContain('Is it installed?');
    await expect.poll(desktop.tray.tooltip).toContain('1');

    expect((await tootbell(['toggle'])).code).toBe(0);
    const findWindow = () => desktop.run('xdotool', ['search', '--onlyvisible', '--name', '^Tootbell$']);
    await expect.poll(async () => (await findWindow()).code).toBe(0);
    await desktop.screenshot('installed-deb');

    expect((await tootbell(['quit'])).code).toBe(0);
    expect(await app.exited).toBe(0);
    expect(desktop.outsideRequests).toEqual([]);
  });

  test.runIf(installs)('leaves nothing behind when it is removed', async () => {
    await exec('dpkg', ['--purge', 'tootbell']);
    const places = ['/opt/Tootbell', '/usr/bin/tootbell', '/usr/share/applications/tootbell.desktop'];
    expect(places.filter((place) => fs.lstatSync(place, { throwIfNoEntry: false }))).toEqual([]);
  });
});
