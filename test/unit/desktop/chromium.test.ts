import { expect, onTestFinished, test, vi } from 'vitest';
import { configureChromium } from '../../../src/main/desktop/chromium.ts';

const switches = vi.hoisted(() => new Map<string, string>());
vi.mock('../../../src/main/desktop/platform.ts', () => ({ platform: 'linux' }));
vi.mock('electron', () => ({
  app: {
    setPath() {},
    disableHardwareAcceleration() {},
    on() {},
    commandLine: {
      appendSwitch: (name, value = '') => switches.set(name, value),
      getSwitchValue: (name) => switches.get(name) ?? '',
    },
  },
  Menu: { setApplicationMenu() {} },
  protocol: { registerSchemesAsPrivileged() {} },
}));

const NO_OPENGL = ['disable-gpu', 'disable-software-rasterizer'];

test.for([
  ['45.8.2', 'x11', [...NO_OPENGL, 'in-process-gpu']],
  // With the GPU thread in the main process, quitting hung there.
  ['45.8.2', 'wayland', NO_OPENGL],
  ['46.0.0', 'x11', []],
] as const)('Electron %s on %s gets %j', ([electron, windowSystem, expected]) => {
  Object.defineProperty(process.versions, 'electron', { value: electron, configurable: true });
  onTestFinished(() => void Reflect.deleteProperty(process.versions, 'electron'));
  switches.clear();
  switches.set('ozone-platform', windowSystem);
  configureChromium();
  expect([...switches.keys()].filter((name) => /gpu|rasterizer/.test(name))).toEqual(expected);
});
