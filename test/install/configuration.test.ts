import fs from 'node:fs';
import path from 'node:path';
import AppImageTarget from 'app-builder-lib/out/targets/appimage/AppImageTarget.js';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test, vi } from 'vitest';
import { projectRoot } from '../../scripts/lib/project.mjs';
import { setAppIdentity } from '../../src/main/desktop/windows/app-identity.ts';
import { ONE_ZYGOTE_SWITCH } from '../../src/main/system/linux-desktop.ts';

const config: any = await getConfig(projectRoot, null, null);
const validate = (candidate) => validateConfiguration(candidate, { isEnabled: false } as any);

test("the configuration of every target fits electron-builder's schema", async () => {
  await validate(config);
  await expect(validate({ ...config, mac: { ...config.mac, hardenedRuntme: true } })).rejects.toThrow('mac');
});

test('the files that it names exist', () => {
  const keytarBinaries = [config.mac, config.win].flatMap(({ files, target }) =>
    target[0].arch.map((arch) => files[0].filter.at(-1).replace('${arch}/*', `${arch}/keytar.node`)),
  );
  const files = [
    config.icon,
    config.mac.entitlements,
    config.nsis.include,
    config.linux.icon,
    config.rpm.afterRemove,
    ...[config.mac, config.win].map(({ extraResources }) => extraResources[0].from),
    ...keytarBinaries.map((binary) => `node_modules/keytar/${binary}`),
  ];
  expect(files.filter((file) => !fs.existsSync(path.join(projectRoot, file)))).toEqual([]);
});

test('the app uses the id that the Windows installer stamps, and the activator that it removes', () => {
  const [setAppUserModelId, setToastActivatorCLSID] = [vi.fn(), vi.fn()];
  setAppIdentity({ isPackaged: true, setAppUserModelId, setToastActivatorCLSID });
  const installer = fs.readFileSync(path.join(projectRoot, config.nsis.include), 'utf8');
  expect(installer).toContain(setToastActivatorCLSID.mock.calls[0][0]);
  expect(setAppUserModelId).toHaveBeenCalledWith(config.appId);
});

test('the AppImage’s desktop entry leaves Chromium’s sandbox on', async () => {
  const commandWith = (config) => {
    const packager = { config, platformSpecificBuildOptions: config.linux, appInfo: {} };
    const helper = { computeDesktopEntry: async (_options, command) => command };
    return new AppImageTarget('', packager, helper, '').desktopEntry.value;
  };
  expect(await commandWith(config)).toBe(`AppRun ${ONE_ZYGOTE_SWITCH} %U`);
  const defaults = { ...config, toolsets: undefined, linux: {} };
  expect(await commandWith(defaults)).toContain('--no-sandbox');
});
