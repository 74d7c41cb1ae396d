import fs from 'node:fs';
import path from 'node:path';
import { projectRoot, readJson } from './project.mjs';

/**
 * The licences of the packages in a bundle, which have to travel with it.
 * @param {string[]} inputs The bundle's source files, relative to the project.
 */
export function thirdPartyNotices(inputs) {
  const folders = inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  // keytar ships beside the bundle, not in it.
  return [...new Set([...folders, 'node_modules/keytar'])]
    .map((folder) => noticeOf(path.resolve(projectRoot, folder)))
    .sort()
    .join(`\n\n${'-'.repeat(80)}\n\n`);
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license } = readJson(path.join(folder, 'package.json'));
  const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? fs.readFileSync(path.join(folder, file), 'utf8') : '';
  return `${name} ${version} (${license})\n\n${text}`.trim();
}
