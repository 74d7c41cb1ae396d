// electron-builder's deb target downloads its tools. This makes a .deb with dpkg-deb alone, from the same
// configuration, desktop entry and maintainer scripts.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { LinuxTargetHelper } from 'app-builder-lib/out/targets/LinuxTargetHelper.js';

const DEBIAN_ARCH = process.arch === 'x64' ? 'amd64' : process.arch;

/**
 * @param {import('app-builder-lib').LinuxPackager} packager
 * @param {{ unpackedDir: string, outDir: string, version: string }} options
 * @returns {Promise<string>} The package's path.
 */
export async function wrapDeb(packager, { unpackedDir, outDir, version }) {
  const { executableName, appInfo, platformSpecificBuildOptions: linux, config } = packager;
  const root = fs.mkdtempSync(path.join(outDir, 'deb-'));
  const installDir = `opt/${appInfo.sanitizedProductName}`;

  /** @param {string} name @param {string | Uint8Array} content */
  function add(name, content, mode = 0o644) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content, { mode });
  }

  /** @param {string} name */
  const template = (name) =>
    fs
      .readFileSync(
        createRequire(import.meta.url).resolve(`app-builder-lib/templates/linux/${name}.tpl`),
        'utf8',
      )
      .replaceAll('${executable}', executableName)
      .replaceAll('${sanitizedProductName}', appInfo.sanitizedProductName);

  fs.cpSync(unpackedDir, path.join(root, installDir), { recursive: true });
  add(`${installDir}/resources/apparmor-profile`, template('apparmor-profile'));
  add(
    `usr/share/applications/${executableName}.desktop`,
    await new LinuxTargetHelper(packager).computeDesktopEntry(linux),
  );
  const icon = fs.readFileSync(path.join(packager.projectDir, String(config.icon)));
  add(`usr/share/pixmaps/${executableName}.png`, icon);
  add('DEBIAN/postinst', template('after-install'), 0o755);
  add('DEBIAN/postrm', template('after-remove'), 0o755);

  const control = {
    Package: appInfo.name,
    Version: version,
    Architecture: DEBIAN_ARCH,
    Maintainer: linux.maintainer,
    'Installed-Size': parseInt(execFileSync('du', ['-sk', root], { encoding: 'utf8' })),
    Depends: config.deb?.depends?.join(', '),
    Recommends: config.deb?.recommends?.join(', '),
    Section: config.deb?.packageCategory,
    Priority: 'optional',
    Description: `${linux.synopsis}\n ${appInfo.description}`,
  };
  add(
    'DEBIAN/control',
    Object.entries(control)
      .map(([field, value]) => `${field}: ${value}\n`)
      .join(''),
  );

  const deb = path.join(outDir, `${appInfo.name}-${appInfo.version}-linux-${DEBIAN_ARCH}.deb`);
  // Whatever the umask was, every user has to be able to run it.
  execFileSync('chmod', ['-R', 'u+rwX,go+rX,go-w', root]);
  execFileSync('dpkg-deb', ['--root-owner-group', '-Zzstd', '-z3', '--build', root, deb]);
  fs.rmSync(root, { recursive: true });
  return deb;
}
