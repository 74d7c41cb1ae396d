/** Our part of the Windows installer, compiled by NSIS into a program of its own and run under wine. */
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectRoot } from '../../scripts/lib/project.mjs';

const BIN = String.raw`C:\Users\Ann Lee\tootbell\resources\bin`;
const USUAL = String.raw`%USERPROFILE%\bin;C:\Tools;`;
const RUN_KEY = String.raw`HKCU\Software\Microsoft\Windows\CurrentVersion\Run`;
const STEPS = {
  install: ['customInstall', '1 = 0'],
  uninstall: ['customUnInstall', '1 = 0'],
  update: ['customUnInstall', '1 = 1'],
};

const hasTools = !spawnSync('makensis', ['-VERSION']).error && !spawnSync('wine', ['--version']).error;

describe.runIf(hasTools)('the Windows installer', () => {
  let folder: string;
  const run = (program: string, ...args: string[]) =>
    spawnSync(program, args, {
      cwd: folder,
      env: {
        ...process.env,
        WINEPREFIX: `${folder}/wine`,
        WINEDEBUG: '-all',
        WINEDLLOVERRIDES: 'mscoree,mshtml=',
      },
      encoding: 'utf8',
      // wine's own services would hold a pipe open.
      stdio: ['ignore', args[1] === 'query' ? 'pipe' : 'ignore', 'ignore'],
    });
  const step = (name: keyof typeof STEPS) => expect(run('wine', `${name}.exe`).status).toBe(0);
  const read = (key: string, name: string) =>
    /REG_\w+ +(.*)/.exec(run('wine', 'reg', 'query', key, '/v', name).stdout)?.[1];
  const write = (key: string, name: string, value: string) =>
    run('wine', 'reg', 'add', key, '/v', name, '/t', 'REG_EXPAND_SZ', '/d', value, '/f');
  const userPath = () => read('HKCU\\Environment', 'Path');
  const setUserPath = (value: string) => write('HKCU\\Environment', 'Path', value);

  beforeAll(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-nsis-'));
    for (const [name, [macro, isUpdated]] of Object.entries(STEPS)) {
      const input = String.raw`
        Target amd64-unicode
        OutFile "${folder}/${name}.exe"
        SilentInstall silent
        RequestExecutionLevel user
        !define APP_ID app.tootbell.Tootbell
        !define isUpdated "${isUpdated}"
        !include "${projectRoot}/build/windows/installer.nsh"
        Section
          StrCpy $INSTDIR "${path.win32.resolve(BIN, '../..')}"
          !insertmacro ${macro}
        SectionEnd
      `;
      // electron-builder counts a warning as an error too.
      execFileSync('makensis', ['-WX', '-'], { input });
    }
    // Keeps wine up between the steps.
    fs.mkdirSync(`${folder}/wine`);
    run('wineserver', '--persistent=60');
    run('wine', 'wineboot', '--init');
  });

  afterAll(() => {
    run('wineserver', '--kill');
    run('wineserver', '--wait');
    fs.rmSync(folder, { recursive: true, force: true });
  });

  test('adds the command to the PATH once, keeps it in an update, and takes it and the login item away', () => {
    setUserPath(USUAL);
    write(RUN_KEY, 'app.tootbell.Tootbell', 'Tootbell.exe');
    const state = () => [userPath(), read(RUN_KEY, 'app.tootbell.Tootbell')];
    for (const name of ['install', 'install', 'update'] as const) step(name);
    expect(state()).toEqual([`${USUAL};${BIN}`, 'Tootbell.exe']);
    step('uninstall');
    expect(state()).toEqual([USUAL, undefined]);
  });

  test('makes a PATH for a user who has none', () => {
    run('wine', 'reg', 'delete', 'HKCU\\Environment', '/v', 'Path', '/f');
    step('install');
    expect(userPath()).toBe(BIN);
  });

  test('removes only its own folder from the middle of a PATH', () => {
    setUserPath(`C:\\One;${BIN.toUpperCase()};${BIN}2`);
    step('uninstall');
    expect(userPath()).toBe(`C:\\One;${BIN}2`);
  });

  test.each([-10, 100])(
    'leaves alone a PATH that is %d characters from the most that NSIS holds',
    (excess) => {
      const limit = Number(/NSIS_MAX_STRLEN=(\d+)/.exec(String(execFileSync('makensis', ['-HDRINFO'])))![1]);
      const long = 'C:\\Tools;'.repeat(limit).slice(0, limit + excess);
      setUserPath(long);
      step('install');
      step('uninstall');
      expect(userPath()).toBe(long);
    },
  );
});
