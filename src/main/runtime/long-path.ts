import fs from 'node:fs';

/** Spells out the short 8.3 names of Windows, as in `C:\Users\ANNLEE~1`. Any other path stays as it is. */
export function longPath(file: string): string {
  if (process.platform !== 'win32' || !/~\d/.test(file)) return file;
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}
