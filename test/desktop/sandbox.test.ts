/** Other tests run without Chromium's sandbox. Here it is on, so as root the app is run by nobody. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';
import { expect, onTestFailed, onTestFinished, test } from 'vitest';
import { NO_OUTSIDE_HOSTS } from '../support/desktop/app.ts';
import { startDesktop, waitFor } from '../support/desktop/index.ts';
import { confinementOf, descendantsOf } from '../support/desktop/process-tree.ts';
import { useStandin } from '../support/standin.ts';

const user = process.getuid!() === 0 ? { uid: 65534, gid: 65534 } : undefined;
/** Without them the sandbox needs a setuid helper, which only a package installs. */
const hasUserNamespaces =
  spawnSync('unshare', ['--user', '--net', 'true'], { ...user, cwd: '/' }).status === 0;

test.runIf(hasUserNamespaces)(
  'the page is sandboxed and draws its own images, with no GPU process',
  async () => {
    const desktop = await startDesktop({ user, without: ['keyring'] });
    onTestFinished(desktop.close);
    const server = await useStandin();
    // Root's own folders are closed to others.
    const [runtime, node] = ['runtime', 'node'].map((name) => path.join(desktop.home, name));
    fs.cpSync(path.dirname(desktop.electronPath), runtime, { recursive: true });
    fs.cpSync(process.execPath, node);
    // The launcher passes on no debugging switch.
    const switches = [...NO_OUTSIDE_HOSTS, '--remote-debugging-port=0'].map((one) => `'${one}'`).join(' ');
    fs.renameSync(`${runtime}/electron`, `${runtime}/real`);
    fs.writeFileSync(`${runtime}/electron`, `#!/bin/sh\nexec ${runtime}/real ${switches} "$@"`, {
      mode: 0o755,
    });
    const launcher = path.join(await desktop.appDir(), 'bin/tootbell.js');
    const env = { ELECTRON_OVERRIDE_DIST_PATH: runtime, TOOTBELL_TOKEN: server.token };

    const app = desktop.start(node, [launcher, '--server', server.url], { env });
    onTestFailed(() => console.error(app.stderr()));
    const [address] = await waitFor('the debugging port', () => /ws:\S+/.exec(app.stderr()));
    await waitFor('the icon', desktop.tray.isPresent);
    server.script.mention('bo', 'Behind the wall');
    await desktop.run(node, [launcher, 'toggle']);
    const browser = await chromium.connectOverCDP(address);
    const pages = () => browser.contexts().flatMap((context) => context.pages());
    const page = await waitFor('the page', () => pages().find((one) => one.url().includes('index.html')));
    await page.getByText('Behind the wall').waitFor();
    await desktop.screenshot('sandboxed');

    const [main, ...helpers] = descendantsOf(app.child.pid!);
    expect(new Set(helpers.flatMap(({ type }) => type ?? []))).toEqual(new Set(['zygote', 'renderer']));
    for (const { pid, type } of helpers.filter((helper) => helper.type)) {
      expect(confinementOf(pid, main.pid)).toMatchObject({
        ownNamespaces: ['user', 'pid', 'net'],
        ...(type === 'renderer' && { seccompMode: '2', hasOwnFilter: true, seesFiles: false }),
      });
    }

    // Were one of these on, the page could hand its images and drawing to the GPU thread in the main process.
    const { gpu } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getInfo');
    for (const feature of [
      'rasterization',
      'gpu_compositing',
      '2d_canvas',
      'video_decode',
      'opengl',
      'webgl',
    ]) {
      expect(gpu.featureStatus![feature], feature).toMatch(/^disabled/);
    }
  },
);
