/** What the packaged command needs on Windows, with Node in the place of Electron. */
import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { projectRoot } from '../../../scripts/lib/project.mjs';
import { longPath } from '../../../src/main/runtime/long-path.ts';
import { createDisk } from '../../../src/main/storage/real-disk.ts';
import { useCli } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { useStandin } from '../../support/standin.ts';

const newCli = useCli();
const AS_ELECTRON = `
  import { Readable } from 'node:stream';
  Object.defineProperty(process.versions, 'electron', { value: '45.0.0' });
  Object.defineProperty(process, 'stdin', { value: Readable.from([]) });`;

describe.runIf(process.platform === 'win32')('on Windows', () => {
  test.each(['pipe', 'file'])('a token is read from a %s, although Electron hides it', async (kind) => {
    const server = await useStandin();
    const file = fs.openSync(scratchFolder({ token: 'wrong\r\n' }).path('token'), 'r');
    onTestFinished(() => fs.closeSync(file));
    const login = await newCli().run(['login', server.url, '--token-stdin'], {
      env: { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(AS_ELECTRON)}` },
      input: kind === 'pipe' ? 'wrong\r\n' : file,
    });
    expect(login).toMatchObject({ code: 1, stderr: expect.stringContaining('did not accept') });
  });

  test('tootbell.cmd passes on its arguments after two dashes, its input and the exit code', () => {
    const report =
      'console.log(process.argv.slice(2).join("|"), require("fs").readFileSync(0, "utf8")); process.exitCode = 4';
    const folder = scratchFolder({ '--report': report });
    const command = folder.path('Ann Lee/resources/bin/tootbell.cmd');
    fs.cpSync(path.join(projectRoot, 'build/windows/tootbell.cmd'), command);
    fs.copyFileSync(process.execPath, folder.path('Ann Lee/Tootbell.exe'));
    // Only after two dashes does Node take this for the name of a module.
    const line = `"${command}" --report https://example.org "1 hour"`;
    expect(
      spawnSync(line, {
        env: { ...process.env, NODE_PATH: folder.root },
        shell: true,
        input: 'token',
        encoding: 'utf8',
      }),
    ).toMatchObject({
      status: 4,
      stdout: 'https://example.org|1 hour token\n',
    });
  });

  test('a short 8.3 path is spelled out, and a folder can be watched by it', async ({ skip }) => {
    const folder = scratchFolder({ 'Ann Leeuwenhoek/settings.json': '{}' });
    const long = fs.realpathSync.native(folder.path('Ann Leeuwenhoek'));
    const allShort = execSync(`for %I in ("${long}") do @echo %~sI`, { encoding: 'utf8' }).trim();
    // Wine does not always spell out the scratch folder's own random name.
    const short = path.join(path.dirname(long), path.basename(allShort));
    skip(short === long, 'This disk has no short names.');
    expect(longPath(short)).toBe(long);
    let changes = 0;
    onTestFinished(createDisk(short).watch('settings.json', () => changes++));
    folder.write('Ann Leeuwenhoek/settings.json', '{ }');
    await expect.poll(() => changes).toBeGreaterThan(0);
  });
});
