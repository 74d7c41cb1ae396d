// Builds the installers for this system. See docs/releasing.md.
// Usage: node scripts/package.mjs [--dir | --dpkg-deb | --target NAME] [--allow-test-runtime] [--out DIR]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { LinuxPackager } from 'app-builder-lib';
import { build, Platform } from 'electron-builder';
import { bundle, PACKAGED_PARTS } from './lib/bundle.mjs';
import { findElectron } from './lib/find-electron.mjs';
import { projectRoot, readJson } from './lib/project.mjs';
import { TEST_RUNTIME_VERSION } from './lib/test-runtime.mjs';
import { wrapDeb } from './lib/wrap-deb.mjs';

const { values: flags } = parseArgs({
  options: {
    dir: { type: 'boolean' },
    target: { type: 'string', multiple: true },
    'dpkg-deb': { type: 'boolean' },
    'allow-test-runtime': { type: 'boolean' },
    out: { type: 'string', default: path.join(projectRoot, 'release') },
  },
});
const outDir = path.resolve(flags.out);

const SHIPPED_FIELDS =
  'name productName desktopName version description author homepage bugs releasesUrl license type main'.split(
    ' ',
  );

/** Lays out what ships. The project's own manifest would bring Electron's npm package along. */
async function stageApp() {
  const appDir = path.join(outDir, 'app');
  fs.rmSync(appDir, { recursive: true, force: true });
  await bundle({ outDir: path.join(appDir, 'dist'), parts: PACKAGED_PARTS });
  fs.cpSync(path.join(projectRoot, 'LICENSE'), path.join(appDir, 'LICENSE'));
  fs.cpSync(path.join(projectRoot, 'node_modules/keytar'), path.join(appDir, 'keytar'), { recursive: true });
  const fields = Object.entries(readJson('package.json')).filter(([name]) => SHIPPED_FIELDS.includes(name));
  fs.writeFileSync(
    path.join(appDir, 'package.json'),
    JSON.stringify(Object.fromEntries(fields), undefined, 2),
  );
  return appDir;
}

const { executable, isTestRuntime } = await findElectron();
if (isTestRuntime && !flags['allow-test-runtime']) {
  console.error(
    `The only Electron here is ${TEST_RUNTIME_VERSION}, an unofficial build without security fixes, which must not be released.\n` +
      'Fetch the official one with "npx install-electron", or pass --allow-test-runtime to build for testing.',
  );
  process.exit(1);
}

const runtime = {
  electronVersion: isTestRuntime
    ? TEST_RUNTIME_VERSION
    : readJson('node_modules/electron/package.json').version,
  // Otherwise electron-builder downloads one for each architecture.
  ...((isTestRuntime || flags['dpkg-deb']) && { electronDist: path.dirname(executable) }),
};

/** @type {import('electron-builder').AfterPackContext | undefined} */
let packed;
await build({
  projectDir: projectRoot,
  dir: flags.dir || flags['dpkg-deb'],
  ...(flags.target && { targets: Platform.current().createTarget(flags.target) }),
  publish: 'never',
  config: {
    ...runtime,
    directories: { app: await stageApp(), output: outDir },
    // Tells electron-builder that there are no node_modules to collect or rebuild.
    beforeBuild: () => false,
    // Left behind by a runtime that is given as a folder.
    afterExtract: ({ appOutDir }) =>
      fs.rmSync(path.join(appOutDir, 'resources/default_app.asar'), { recursive: true, force: true }),
    afterPack: (context) => void (packed = context),
  },
});

if (flags['dpkg-deb']) {
  if (!(packed?.packager instanceof LinuxPackager)) throw new Error('--dpkg-deb works on Linux only.');
  // The tilde sorts before the release, which therefore replaces a test build.
  const version = packed.packager.appInfo.version + (isTestRuntime ? '~testruntime' : '');
  console.log(await wrapDeb(packed.packager, { unpackedDir: packed.appOutDir, outDir, version }));
}
