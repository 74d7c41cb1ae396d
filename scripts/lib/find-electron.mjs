import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import {
  TEST_RUNTIME_VERSION,
  prepareTestRuntime,
  testRuntimeExecutable,
  testRuntimeFitsThisMachine,
} from './test-runtime.mjs';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

export const TEST_RUNTIME_NOTICE = `Using Electron ${TEST_RUNTIME_VERSION}, an older, unofficial build for testing; "npx install-electron" fetches the official one.`;

const electronPackage = () => path.dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** The official executable, if it has been downloaded. Importing `electron` would start the download. */
function installedOfficial() {
  const pathFile = path.join(electronPackage(), 'path.txt');
  const name = fs.existsSync(pathFile) ? fs.readFileSync(pathFile, 'utf8') : 'electron';
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH || path.join(electronPackage(), 'dist');
  const executable = path.join(folder, name);
  return fs.existsSync(executable) ? executable : undefined;
}

/** Returns what the installer printed on standard error. */
function downloadOfficial() {
  console.error('Downloading Electron…');
  const installer = path.join(electronPackage(), 'install.js');
  return spawnSync(process.execPath, [installer], { encoding: 'utf8', timeout: DOWNLOAD_TIMEOUT_MS }).stderr;
}

/**
 * The official Electron, downloaded if need be, or else the test runtime. Once that is in the cache the
 * download is not tried again: it would delay every start on a machine where it cannot succeed.
 * @returns {Promise<{ executable: string, isTestRuntime: boolean }>}
 */
export async function findElectron() {
  const failure = installedOfficial() || fs.existsSync(testRuntimeExecutable) ? '' : downloadOfficial();
  const official = installedOfficial();
  if (official) return { executable: official, isTestRuntime: official === testRuntimeExecutable };
  if (!testRuntimeFitsThisMachine) throw new Error(`Electron could not be downloaded.\n${failure}`);
  await prepareTestRuntime();
  return { executable: testRuntimeExecutable, isTestRuntime: true };
}
