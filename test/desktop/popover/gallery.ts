import fs from 'node:fs';
import path from 'node:path';
import type { Popover } from './fixture.ts';

/** A folder. When set, a picture of each view goes there. */
const GALLERY = process.env.TOOTBELL_GALLERY;

let pictures = 100;

export async function picture(ui: Popover, kind: string, view: string) {
  if (!GALLERY) return;
  const png = await ui.app.inMain(async ({ webContents }) =>
    (await webContents.getAllWebContents()[0].capturePage()).toPNG().toString('base64'),
  );
  fs.mkdirSync(GALLERY, { recursive: true });
  fs.writeFileSync(
    path.join(GALLERY, `${kind}-${++pictures}-${view.replace(/\W+/g, '-')}.png`),
    png,
    'base64',
  );
}
