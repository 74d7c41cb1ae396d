import { spawnSync } from 'node:child_process';

const program = (/** @type {string} */ name) => `command -v ${name}`;
const library = (/** @type {string} */ name) => `/sbin/ldconfig -p | grep -F ${name}`;
const font = (/** @type {string} */ name) => `fc-list | grep -F ${name}`;

/** What the suites need: Debian packages, each with a check that works on any distribution. */
const PACKAGES = {
  xvfb: program('Xvfb'),
  dbus: program('dbus-daemon'),
  openbox: program('openbox'),
  'xfce4-panel': program('xfce4-panel'),
  dunst: program('dunst'),
  'gnome-keyring': program('gnome-keyring-daemon'),
  xdotool: program('xdotool'),
  imagemagick: program('import'),
  'desktop-file-utils': program('desktop-file-validate'),
  'libglib2.0-bin': program('gio'),
  'xdg-utils': program('xdg-open'),
  orca: program('orca'),
  'at-spi2-core': 'test -e /usr/share/dbus-1/services/org.a11y.Bus.service',
  jq: program('jq'),
  git: program('git'),
  openssl: program('openssl'),
  'tinyproxy-bin': program('tinyproxy'),
  microsocks: program('microsocks'),
  bsdutils: program('script'),
  'util-linux': program('setpriv'),
  'libsecret-1-0': library('libsecret-1.so.0'),
  libnotify4: library('libnotify.so.4'),
  libnss3: library('libnss3.so'),
  libgbm1: library('libgbm.so.1'),
  libxss1: library('libXss.so.1'),
  libxtst6: library('libXtst.so.6'),
  'libgtk-3-0t64 | libgtk-3-0': library('libgtk-3.so.0'),
  'libasound2t64 | libasound2': library('libasound.so.2'),
  'fonts-noto-core': font('NotoSans-Regular'),
  'fonts-noto-cjk': font('NotoSansCJK'),
  'fonts-noto-color-emoji': font('NotoColorEmoji'),
};

/** @param {string} command @param {import('node:child_process').StdioOptions} stdio */
const succeeds = (command, stdio = 'ignore') => spawnSync(command, { shell: true, stdio }).status === 0;

/** The command that installs what is missing, or `undefined` when nothing is. */
function installCommand() {
  const missing = Object.entries(PACKAGES).flatMap(([name, check]) => (succeeds(check) ? [] : name));
  return missing.length > 0
    ? `apt-get satisfy -y --no-install-recommends '${missing.join(', ')}'`
    : undefined;
}

/**
 * As root on Debian, installs what is missing.
 * @returns {string | undefined} Why the desktop suite cannot run, with the remedy.
 */
export function ensureDesktopPackages() {
  if (process.platform !== 'linux') return 'They run on Linux only.';
  let command = installCommand();
  if (command && process.getuid?.() === 0 && succeeds(program('apt-get'))) {
    console.error('Installing the packages of the test desktop…');
    succeeds(`apt-get update -qq; DEBIAN_FRONTEND=noninteractive ${command} -qq`, ['ignore', 'ignore', 2]);
    command = installCommand();
  }
  return command && `Packages are missing. On Debian and Ubuntu:\n  sudo ${command}`;
}
