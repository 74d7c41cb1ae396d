import os from 'node:os';
import path from 'node:path';
import { buildApp } from '../../support/desktop/app.ts';

/** The run has its temporary folder to itself. */
export const appDir = path.join(os.tmpdir(), 'app');

/** vitest calls this once, before all tests. */
export async function setup(): Promise<void> {
  await buildApp(appDir);
}
