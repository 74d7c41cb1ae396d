/** electron-builder spells an architecture as each package format does. The feed uses Node's names. */
const ARCHITECTURES = new Map([
  ['x64', 'x64'],
  ['amd64', 'x64'],
  ['x86_64', 'x64'],
  ['arm64', 'arm64'],
  ['aarch64', 'arm64'],
]);

/**
 * The content of `latest.json`, which tells installed copies of a release. See docs/updates.md.
 * @param {string} tag
 * @param {string[]} fileNames The release's downloads.
 */
export function releaseFeed(tag, fileNames) {
  const version = /^v(\d+\.\d+\.\d+(?:-[a-z\d.-]+)?)$/i.exec(tag)?.[1];
  if (!version) throw new Error(`The tag "${tag}" is not a version such as v1.2.0.`);
  if (fileNames.length === 0) throw new Error('The release has no downloads.');
  const files = Object.fromEntries(fileNames.map((name) => [installOf(name, version), name]));
  return { format: 1, version, files };
}

/** @param {string} name @param {string} version */
function installOf(name, version) {
  if (name === `tootbell-${version}.tgz`) return 'npm';
  const [, fileVersion, spelling = '', ending = ''] =
    /^tootbell-(.+)-(?:linux|mac|win)-(\w+)\.(deb|rpm|AppImage|dmg|exe)$/.exec(name) ?? [];
  const architecture = ARCHITECTURES.get(spelling);
  // A tag that differs from package.json would have every copy offered the release that it already is.
  if (fileVersion !== version || !architecture) {
    throw new Error(`"${name}" is not a known download of version ${version}.`);
  }
  return `${ending.toLowerCase()}-${architecture}`;
}
