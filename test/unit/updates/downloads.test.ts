/** From electron-builder's file names, through the feed, to the download that an install is offered. */
import { getConfig } from 'app-builder-lib/out/util/config/config.js';
import { expandMacro } from 'app-builder-lib/out/util/macroExpander.js';
import { Arch, getArtifactArchName } from 'builder-util';
import { expect, test } from 'vitest';
import { projectRoot } from '../../../scripts/lib/project.mjs';
import { releaseFeed } from '../../../scripts/lib/release-feed.mjs';
import { installKind } from '../../../src/main/updates/install.ts';
import { offerOf } from '../../../src/main/updates/offer.ts';
import { readProjectAddresses } from '../../../src/main/updates/project-addresses.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const releasesUrl = 'https://code.example/ann/tootbell/releases';
const config: any = await getConfig(projectRoot, null, null);

const builtNames = ['linux', 'mac', 'win'].flatMap((os) =>
  config[os].target.flatMap((entry) => {
    const { target = entry, arch = ['x64'] } = entry;
    const ext = target === 'nsis' ? 'exe' : target;
    const appInfo = { name: 'tootbell', version: '2.0.0' };
    return arch.map((one) =>
      expandMacro(config.artifactName, getArtifactArchName(Arch[one], ext), appInfo, { os, ext }),
    );
  }),
);
const feed = releaseFeed('v2.0.0', [...builtNames, 'tootbell-2.0.0.tgz']);
const stepFor = (kind, architectures = ['x64']) =>
  offerOf(feed, { version: '1.0.0', releasesUrl, kind, architectures }).step;

test.each([
  ['deb', ['x64'], 'tootbell-2.0.0-linux-amd64.deb'],
  ['rpm', ['x64'], 'tootbell-2.0.0-linux-x86_64.rpm'],
  ['appimage', ['x64'], 'tootbell-2.0.0-linux-x86_64.AppImage'],
  ['dmg', ['x64'], 'tootbell-2.0.0-mac-x64.dmg'],
  ['dmg', ['arm64'], 'tootbell-2.0.0-mac-arm64.dmg'],
  ['dmg', ['arm64', 'x64'], 'tootbell-2.0.0-mac-arm64.dmg'],
  ['exe', ['x64'], 'tootbell-2.0.0-win-x64.exe'],
  ['exe', ['arm64', 'x64'], 'tootbell-2.0.0-win-x64.exe'],
])('%s on %j gets %s', (kind, architectures, file) => {
  const url = `${releasesUrl}/download/v2.0.0/${file}`;
  expect(stepFor(kind, architectures)).toEqual({ kind: 'download', file, url });
});

test('npm gets a command, and an install that no file fits gets none', () => {
  expect([stepFor('npm'), stepFor('checkout'), stepFor('unknown'), stepFor('deb', ['arm64'])]).toEqual([
    {
      kind: 'npm',
      command: `npm install --global --allow-remote=root ${releasesUrl}/download/v2.0.0/tootbell-2.0.0.tgz`,
    },
    { kind: 'checkout' },
    { kind: 'page' },
    { kind: 'page' },
  ]);
});

test.each([
  ['1.99.99', true],
  ['2.0.0-beta.1', true],
  ['2.0.0+own-build', false],
  ['2.0.1-beta.1', false],
  ['10.0.0', false],
])('2.0.0 is offered to %s: %s', (version, isOffered) => {
  expect(offerOf(feed, { version, releasesUrl, kind: 'checkout' }) !== undefined).toBe(isOffered);
});

test('no feed is made for a tag that is not the version that was built', () => {
  expect(() => releaseFeed('v2.0.1', builtNames)).toThrow('not a known download of version 2.0.1');
  expect(() => releaseFeed('very-new', builtNames)).toThrow('not a version');
  expect(() => releaseFeed('v2.0.0', [])).toThrow('no downloads');
});

const packaged = { executable: '/opt/Tootbell/tootbell' };
const appImage = { APPIMAGE: '/home/ann/Some.AppImage', APPDIR: '/tmp/.mount_1' };
const DPKG = '/var/lib/dpkg/info/tootbell.list';

test.skipIf(process.platform === 'win32').each([
  ['deb', packaged, 'linux', {}, [DPKG, '/var/lib/rpm']],
  // Started from a terminal that is itself an AppImage.
  ['deb', packaged, 'linux', appImage, [DPKG]],
  ['rpm', packaged, 'linux', {}, ['/usr/lib/sysimage/rpm']],
  ['unknown', packaged, 'linux', {}, []],
  ['unknown', { executable: '/home/ann/unpacked/tootbell' }, 'linux', {}, [DPKG]],
  ['appimage', { executable: '/tmp/.mount_1/tootbell' }, 'linux', appImage, [DPKG]],
  ['dmg', { executable: '/Applications/Tootbell.app/Contents/MacOS/Tootbell' }, 'darwin', {}, []],
  ['exe', { executable: 'C:\\Tootbell\\Tootbell.exe' }, 'win32', {}, []],
  ['npm', { appDir: 'C:\\npm\\node_modules\\tootbell' }, 'win32', {}, []],
  ['npm', { appDir: '/usr/lib/node_modules/tootbell' }, 'linux', {}, [DPKG]],
  ['checkout', { appDir: '/home/ann/tootbell' }, 'darwin', {}, []],
])('%s is the kind of %j', (kind, installation, platform, env, files) => {
  expect(installKind(installation, { platform, env }, (file) => files.includes(file))).toBe(kind);
});

test.each([
  [{}, {}],
  [{ releasesUrl: `${releasesUrl}/` }, { releasesUrl }],
  [{ releasesUrl: 'http://code.example/releases', bugs: { url: 'file:///issues' } }, {}],
  [{ releasesUrl: '', bugs: { url: 'https://code.example/new' } }, { faultsUrl: 'https://code.example/new' }],
])('the addresses in %j', (manifest, addresses) => {
  expect(readProjectAddresses(scratchFolder({ 'package.json': manifest }).root)).toEqual(addresses);
});
