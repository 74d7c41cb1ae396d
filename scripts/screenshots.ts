// Takes the pictures in docs/images: the real app, on the tests' Linux desktop, after the demo's scene.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright';
import { startDemo } from '../demo/index.ts';
import { startDesktop } from '../test/support/desktop/index.ts';
import { ensureDesktopPackages } from './lib/desktop-packages.mjs';
import { projectRoot } from './lib/project.mjs';

const SCALE = 2;
const [WIDTH, HEIGHT, RADIUS, MARGIN] = [380, 560, 10, 20].map((px) => px * SCALE);
const FOLDER = path.join(projectRoot, 'docs/images');

/** Sets the pictures side by side, with round corners, on nothing. Few colours keep the file small. */
function compose(name: string, pictures: string[]) {
  const corners = ['-size', `${WIDTH}x${HEIGHT}`, 'xc:black', '-fill', 'white', '-draw'];
  const shape = `roundrectangle 0,0 ${WIDTH - 1},${HEIGHT - 1} ${RADIUS},${RADIUS}`;
  const framed = pictures.flatMap((file) =>
    [
      ['(', file, '-fill', 'none', '-stroke', '#8888', '-strokewidth', '3', '-draw', shape, '+stroke'],
      ['(', ...corners, shape, ')', '-alpha', 'off', '-compose', 'CopyOpacity', '-composite'],
      ['-compose', 'Over', '-bordercolor', 'none', '-border', `${MARGIN}x0`, ')'],
    ].flat(),
  );
  const output = path.join(FOLDER, `${name}.png`);
  const finish = ['+append', '-shave', `${MARGIN}x0`, '+repage', '+dither', '-colors', '255', '-strip'];
  execFileSync('convert', [...framed, ...finish, output]);
  console.log(`${path.relative(projectRoot, output)}: ${Math.round(fs.statSync(output).size / 1024)} kB`);
}

async function photograph(page: Page, scratch: string) {
  const devtools = await page.context().newCDPSession(page);
  const click = (name: string, role: 'button' | 'tab' = 'button') =>
    page.getByRole(role, { name }).first().click();
  let taken = 0;

  async function take(colorScheme: 'light' | 'dark') {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.mouse.move(0, 0);
    await page.evaluate(() => delete document.documentElement.dataset.platform);
    await page.waitForFunction(() =>
      [...document.images].every(
        (image) => image.complete || image.getBoundingClientRect().top > innerHeight,
      ),
    );
    const clip = { x: 0, y: 0, width: WIDTH / SCALE, height: HEIGHT / SCALE, scale: SCALE };
    const file = path.join(scratch, `${++taken}.png`);
    fs.writeFileSync(file, (await devtools.send('Page.captureScreenshot', { clip })).data, 'base64');
    return file;
  }

  await page.getByRole('article', { name: 'Mira' }).first().waitFor();
  const announced = await take('light');
  await click('Dismiss announcement');
  await page.getByRole('note').waitFor({ state: 'detached' });
  compose('hero', [await take('light'), await take('dark')]);

  await page.getByRole('article', { name: 'Juno' }).press('l');
  await page.getByLabel('Kept for later').waitFor();
  await click('Mentions', 'tab');
  await page.getByRole('article', { name: 'Mira' }).first().press('r');
  await page.getByLabel('Your reply').pressSequentially('Gladly! It knows goldfinches already.');
  const replying = await take('light');
  await click('Requests', 'tab');
  compose('popover', [announced, replying, await take('light')]);

  await click('Settings');
  const general = await take('light');
  await click('Quiet hours');
  await click('Add quiet hours');
  const quietHours = await take('light');
  await click('Back');
  await click('@');
  compose('settings', [general, await take('light'), quietHours]);
}

const obstacle = ensureDesktopPackages();
if (obstacle) throw new Error(obstacle);

const demo = await startDemo({ speed: 10 });
const desktop = await startDesktop();
try {
  fs.mkdirSync(FOLDER, { recursive: true });
  const app = await desktop.launch({
    args: ['--server', demo.url],
    env: { TOOTBELL_TOKEN: demo.token },
    // Coloured fringes suit one screen only.
    switches: ['--disable-lcd-text'],
  });
  await demo.play();
  await desktop.tray.click();
  await photograph(await app.popover(), desktop.home);
} finally {
  await desktop.close();
  await demo.close();
}
