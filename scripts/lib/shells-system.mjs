// A Debian 13 with GNOME, Plasma and sway, in a folder of the cache. The machine itself gets none of them.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const SUITE = 'trixie';
const PACKAGES = [
  'dbus-daemon xvfb xwayland xdotool imagemagick jq libgl1-mesa-dri libglib2.0-bin gnome-keyring',
  'libgtk-3-0t64 libnss3 libasound2t64 libgbm1 libsecret-1-0 xdg-desktop-portal',
  'gnome-shell gjs gnome-shell-extension-appindicator gnome-control-center xdg-desktop-portal-gnome',
  'adwaita-icon-theme fonts-cantarell fonts-noto-color-emoji librsvg2-common',
  'plasma-workspace plasma-desktop kwin-x11 kwin-wayland plasma-integration xdg-desktop-portal-kde',
  'kf6-breeze-icon-theme libkf6config-bin',
  'sway mako-notifier waybar foot',
].join(' ');
const HOST_PACKAGES = ['bubblewrap', 'mmdebstrap', 'debian-archive-keyring'];
const LEFT_OUT = ['doc', 'man', 'locale', 'help', 'icons/breeze-dark'];

const cacheFolder = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'tootbell');
const recipeId = createHash('sha256').update(PACKAGES).digest('hex').slice(0, 8);
const systemFolder = path.join(cacheFolder, `shells-${SUITE}-${recipeId}`);

/** The program's standard output. @param {string} program @param {string[]} args */
function run(program, args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${program} failed. ${error?.message ?? stderr.slice(-3000)}`);
  return stdout;
}

function debianMirror() {
  const targets = run('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian']);
  const [mirror] = targets.split('\n');
  if (!mirror) throw new Error('The apt sources of this machine name no Debian mirror.');
  return mirror;
}

/** Installs what is missing, and returns the system's folder. Needs root on Debian. */
export function prepareShellsSystem() {
  const hasBubblewrap = !spawnSync('bwrap', ['--version']).error;
  if (hasBubblewrap && fs.existsSync(systemFolder)) return systemFolder;
  // It fails when any source is out of reach, even one that is not Debian's.
  spawnSync('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-y', '--no-install-recommends', ...HOST_PACKAGES]);
  if (fs.existsSync(systemFolder)) return systemFolder;

  console.error(`Installing GNOME, Plasma and sway in ${systemFolder}…`);
  const draft = `${systemFolder}.partial`;
  fs.rmSync(draft, { recursive: true, force: true });
  fs.mkdirSync(cacheFolder, { recursive: true });
  // In a mount namespace of its own, an installation that is cut short leaves nothing mounted.
  run('unshare', [
    '--mount',
    'mmdebstrap',
    '--mode=root',
    '--variant=apt',
    `--include=${PACKAGES}`,
    '--aptopt=Acquire::Retries "3"',
    '--dpkgopt=force-unsafe-io',
    ...LEFT_OUT.map((name) => `--dpkgopt=path-exclude=/usr/share/${name}/*`),
    SUITE,
    draft,
    debianMirror(),
  ]);
  fs.renameSync(draft, systemFolder);
  return systemFolder;
}
