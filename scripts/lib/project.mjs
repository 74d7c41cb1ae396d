import fs from 'node:fs';
import path from 'node:path';

export const projectRoot = path.resolve(import.meta.dirname, '../..');

/** @param {string} file Absolute, or relative to the project. */
export const readJson = (file) => JSON.parse(fs.readFileSync(path.resolve(projectRoot, file), 'utf8'));
