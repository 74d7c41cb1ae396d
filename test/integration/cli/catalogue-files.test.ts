import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { messagesOf } from '../../support/catalogues.ts';
import { useCli } from '../../support/cli.ts';

const newCli = useCli();

test.each([
  ['missing', undefined],
  ['cut short', '{"cli.help.intro": "Ein'],
  ['not a catalogue', '{"cli": {}}'],
])('a catalogue that is %s is named, and English is spoken', async (_, text) => {
  const { dataDir, run } = newCli();
  const file = path.join(dataDir, '../../dist/languages/de.json');
  fs.renameSync(file, `${file}.whole`);
  onTestFinished(() => fs.renameSync(`${file}.whole`, file));
  if (text) fs.writeFileSync(file, text);
  expect(await run(['--help'], { env: { LANG: 'de_DE.UTF-8' } })).toEqual({
    code: 0,
    stdout: (await run(['--help'], { env: { LANG: 'C' } })).stdout,
    stderr: expect.stringMatching(/de\.json is missing or damaged/),
  });
});

test('in Arabic, what may be copied from the terminal has no direction mark', async () => {
  const { stderr } = await newCli().run(['logout', 'bo@example.org'], { env: { LANG: 'ar_EG.UTF-8' } });
  expect(stderr).toContain(messagesOf('ar')['failure.unknownAccount'].replace('{account}', 'bo@example.org'));
  expect(stderr).not.toMatch(/\p{Bidi_Control}/u);
});
