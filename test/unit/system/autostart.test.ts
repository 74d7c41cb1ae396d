import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { createAutostart } from '../../../src/main/system/autostart.ts';

describe.skipIf(process.platform === 'win32')('on Linux', () => {
  let home: string;
  let entry: string;

  beforeEach(() => {
    home = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-autostart-'));
    entry = path.join(home, '.config/autostart/tootbell.desktop');
  });
  afterEach(() => fs.rmSync(home, { recursive: true }));

  function install(name: string) {
    fs.writeFileSync(path.join(home, name), '');
    return path.join(home, name);
  }
  const autostartOf = (installation?, env = {}) =>
    createAutostart({ platform: 'linux', installation, env: { HOME: home, ...env } });
  const entryText = () => fs.readFileSync(entry, 'utf8');
  const execLine = () =>
    /^Exec=(.*)$/m.exec(entryText())![1]!.replace(/( --no-sandbox)? --no-unsandboxed-zygote/, '');

  test('the switch writes and removes an entry that starts hidden', async () => {
    const executable = install('tootbell');
    const autostart = autostartOf({ executable });
    expect(await autostart.status()).toBe('off');
    await autostart.set(true);
    expect(execLine()).toBe(`${executable} --hidden`);
    expect(await autostartOf().status()).toBe('on');
    await autostart.set(false);
    await autostart.repair();
    expect(fs.existsSync(entry)).toBe(false);
  });

  test.each([
    'Hidden=true',
    'Hidden = true',
    'X-GNOME-Autostart-enabled=false',
    'X-MATE-Autostart-enabled=false',
    'NotShowIn=KDE;GNOME;',
    'OnlyShowIn=XFCE;',
  ])('%s shows as off, outlives a repair, and yields to the switch', async (line) => {
    const env = { XDG_CURRENT_DESKTOP: 'ubuntu:GNOME' };
    await autostartOf({ executable: install('old') }, env).set(true);
    fs.appendFileSync(entry, `${line}\n`);
    const autostart = autostartOf({ executable: install('new') }, env);
    await autostart.repair();
    expect(execLine()).toContain('/new');
    expect(await autostart.status()).toBe('off');
    await autostart.set(true);
    expect(await autostart.status()).toBe('on');
  });

  test('a repair follows a moved app and keeps what the user added', async () => {
    await autostartOf({ executable: path.join(home, 'gone') }).set(true);
    const action = '[Desktop Action other]\nExec=other\nHidden=true\n';
    fs.writeFileSync(entry, `${entryText().replace('--hidden', '--hidden --lang=de')}# mine\n${action}`);
    const autostart = autostartOf({ executable: install('new $& place') });
    expect(await autostart.status()).toBe('off');
    await autostart.repair();
    expect(await autostart.status()).toBe('on');
    expect(execLine()).toBe(`"${home}/new \\\\$& place" --hidden --lang=de`);
    expect(entryText()).toContain('# mine\n');
    expect(entryText().endsWith(action)).toBe(true);
  });

  test('a command that the user wrote is left alone', async () => {
    const text = '[Desktop Entry]\nType=Application\nName=Mine\nExec=firejail tootbell\n';
    fs.mkdirSync(path.dirname(entry), { recursive: true });
    fs.writeFileSync(entry, text);
    const autostart = autostartOf({ executable: install('tootbell') });
    await autostart.repair();
    expect(entryText()).toBe(text);
    expect(await autostart.status()).toBe('on');
  });

  test('a checkout takes the entry over only when its app is gone', async () => {
    const executable = install('tootbell');
    await autostartOf({ executable }).set(true);
    const checkout = autostartOf({ executable: install('electron'), appDir: home });
    await checkout.repair();
    expect(execLine()).toBe(`${executable} --hidden`);
    fs.rmSync(executable);
    await checkout.repair();
    expect(execLine()).toBe(`${home}/electron ${home} --hidden`);
  });

  test('an AppImage is started by its file, and the variables of another one are ignored', async () => {
    const env = { APPIMAGE: install('Tootbell.AppImage'), APPDIR: '/tmp/.mount_1' };
    await autostartOf({ executable: '/tmp/.mount_1/tootbell' }, env).set(true);
    expect(execLine()).toBe(`${env.APPIMAGE} --hidden`);
    await autostartOf({ executable: '/opt/Tootbell/tootbell' }, env).set(true);
    expect(execLine()).toBe('/opt/Tootbell/tootbell --hidden');
  });

  test('another data folder has its own entry, under XDG_CONFIG_HOME', async () => {
    const installation = { executable: install('tootbell') };
    const env = { XDG_CONFIG_HOME: path.join(home, 'elsewhere') };
    const second = autostartOf(installation, { ...env, TOOTBELL_HOME: path.join(home, 'work') });
    await second.set(true);
    expect(await second.status()).toBe('on');
    expect(await autostartOf(installation, env).status()).toBe('off');
    expect(fs.readdirSync(path.join(home, 'elsewhere/autostart'))).toHaveLength(1);
  });

  test('a folder that cannot be written is named', async () => {
    install('.config');
    await expect(autostartOf({ executable: install('tootbell') }).set(true)).rejects.toThrow(entry);
  });
});

describe('with login items', () => {
  const installation = { executable: 'C:\\Program Files\\Tootbell\\Tootbell.exe' };

  function system(platform, settings, options = {}) {
    const [asked, written] = [[], []] as unknown[][];
    const loginItems = {
      getLoginItemSettings: (identity) => (asked.push(identity), settings),
      setLoginItemSettings: (wanted) => written.push(wanted),
    };
    return {
      asked,
      written,
      autostart: createAutostart({ platform, installation, loginItems, env: {}, ...options }),
    };
  }

  test.each([
    ['darwin', { openAtLogin: true, status: 'enabled' }, 'on'],
    ['darwin', { openAtLogin: false, status: 'requires-approval' }, 'needs-approval'],
    ['darwin', { openAtLogin: false, status: 'not-found' }, 'off'],
    ['win32', { openAtLogin: true, executableWillLaunchAtLogin: true }, 'on'],
    ['win32', { openAtLogin: true, executableWillLaunchAtLogin: false }, 'off'],
    ['win32', { openAtLogin: false, executableWillLaunchAtLogin: false }, 'off'],
  ])('%s with %o is %s, and a start changes nothing', async (platform, settings, state) => {
    const { autostart, written } = system(platform, settings);
    await autostart.repair();
    expect(await autostart.status()).toBe(state);
    expect(written).toEqual([]);
  });

  test('Windows is asked for the very item that was written, with its path in quotes', async () => {
    const { autostart, asked, written } = system('win32', { openAtLogin: true });
    await autostart.set(true);
    await autostart.status();
    const identity = { path: `"${installation.executable}"`, args: ['--hidden'] };
    expect(written).toEqual([{ ...identity, openAtLogin: true }]);
    expect(asked).toEqual([identity]);
  });

  test.each([
    { installation: { ...installation, appDir: '/checkout' } },
    { env: { TOOTBELL_HOME: '/other' } },
    { loginItems: undefined },
  ])('nothing is offered with %o', async (options) => {
    const { autostart, written } = system('darwin', { openAtLogin: true }, options);
    await autostart.set(true);
    expect(await autostart.status()).toBe('unavailable');
    expect(written).toEqual([]);
  });
});
