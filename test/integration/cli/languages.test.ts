import fs from 'node:fs';
import { expect, test } from 'vitest';
import { columns } from '../../../src/main/runtime/columns.ts';
import { LANGUAGES } from '../../../src/shared/messages/languages.ts';
import { messagesOf } from '../../support/catalogues.ts';
import { jsonLines, useCli } from '../../support/cli.ts';
import { useStandin } from '../../support/standin.ts';

const newCli = useCli();
const GERMAN = { LANG: 'de_DE.UTF-8' };
const MAX_COLUMNS = 100;

function cliWith(settings: string) {
  const cli = newCli();
  fs.mkdirSync(cli.dataDir);
  fs.writeFileSync(`${cli.dataDir}/settings.json`, settings);
  return cli;
}

test.each(LANGUAGES)('the help is in %s when the setting says so, and fits a terminal', async (language) => {
  const { stdout } = await cliWith(`{ "language": "${language}", /* typed */ }`).run(['--help'], {
    env: GERMAN,
  });
  const messages = messagesOf(language);
  expect(stdout).toContain(messages['cli.help.intro']);
  const helps = Object.keys(messages).flatMap((key) => (key.startsWith('cli.help.') ? messages[key] : []));
  const lines = [stdout, ...helps].join('\n').split('\n');
  expect(lines.filter((line) => columns(line) > MAX_COLUMNS)).toEqual([]);
});

test('without a setting the environment decides, and the exit code stays', async () => {
  const { code, stderr } = await newCli().run(['status'], { env: GERMAN });
  expect([code, stderr.trim()]).toEqual([3, messagesOf('de')['cli.control.notRunning']]);
});

test('a fault in the settings file is told in the language that the file names, and logged in English', async () => {
  const server = await useStandin();
  const cli = cliWith('{ "language": "ja", "caFile": "relative.pem", "markReadOnOpen": 7 }');
  const watch = cli.start(['watch', '--server', server.url], { env: { TOOTBELL_TOKEN: server.token } });
  await expect.poll(() => watch.output.stdout).toContain(messagesOf('ja')['cli.state.live']);
  await expect.poll(() => watch.output.stderr).toContain(messagesOf('ja')['certificates.relative']);
  const { stderr } = await watch.stop();
  expect(stderr).toContain('markReadOnOpen');
  expect(stderr).not.toMatch(/not valid|such as/);
  expect(fs.readFileSync(`${cli.dataDir}/logs/watch.log`, 'utf8')).toMatch(/^[\n -~]+$/);
});

test('the doctor’s remedies line up under Japanese, whose characters are twice as wide', async () => {
  const { stdout } = await cliWith('{ "language": "ja" }').run(['doctor']);
  const lines = stdout.split('\n');
  const remedy = lines.findIndex((line) => line.includes('→'));
  const [label] = /^\S+ +/.exec(lines[remedy - 1]);
  expect(lines[remedy].indexOf('→')).toBe(label.length + label.match(/[^ -~]/g).length);
});

test('JSON lines are the same in any language', async () => {
  const server = await useStandin();
  const watch = cliWith('{ "language": "fr" }').start(['watch', '--json', '--server', server.url], {
    env: { ...GERMAN, TOOTBELL_TOKEN: server.token },
  });
  await expect.poll(() => watch.output.stdout).toContain('"unread"');
  server.script.mention('bo', 'Bonjour');
  await expect
    .poll(() => jsonLines(watch.output.stdout).find(({ event }) => event === 'alert'))
    .toMatchObject({ type: 'mention', title: 'Bo mentioned you', body: expect.stringContaining('Bonjour') });
});
