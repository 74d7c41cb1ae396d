// Installs the dependencies unless they are there, so that every npm script works in a fresh clone.
// It runs before anything is installed, and so may import nothing but Node's own modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot, readJson } from './lib/project.mjs';

// To prepare a git dependency, npm runs itself in a temporary clone, and lets --global leak into that run.
// It then links the clone in place of the package, and deletes the clone.
const { _PACOTE_NO_PREPARE_: preparingClone, npm_config_global, npm_config_install_links } = process.env;
if (preparingClone && npm_config_global === 'true' && npm_config_install_links !== 'true') {
  console.error(
    'npm cannot install this globally from git as it is. Run the command again with --install-links.',
  );
  process.exit(1);
}

const { packages } = readJson('package-lock.json');

/** @param {string} name */
function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = path.join(projectRoot, folder, 'package.json');
  return fs.existsSync(manifest) && readJson(manifest).version === packages[folder].version;
}

if (!Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every(isInstalled)) {
  console.error('Installing dependencies…');
  // No dependency needs its install script: keytar and esbuild ship their binaries.
  const flags =
    '--no-save --ignore-scripts --include=dev --global=false --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(`npm install ${flags}`, {
    cwd: projectRoot,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}
