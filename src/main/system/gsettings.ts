import { SECOND_MS } from '../../shared/time.ts';

const TIMEOUT_MS = 2 * SECOND_MS;

/** A setting of GNOME or one of its relatives, as `gsettings` prints it. Empty when it cannot be read. */
export async function readGSetting(schema: string, key: string): Promise<string> {
  const { execFile } = await import('node:child_process');
  return new Promise((resolve) => {
    execFile('gsettings', ['get', schema, key], { timeout: TIMEOUT_MS }, (_error, output) =>
      resolve(output.trim()),
    );
  });
}
