import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FileLog, MAX_LINES_A_MINUTE, MAX_LOG_BYTES } from '../../../src/main/runtime/file-log.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

function openLog(files) {
  const folder = scratchFolder(files);
  const clock = new FakeClock();
  const log = new FileLog(folder.path('logs/app.log'), clock);
  return { folder, clock, log, lines: () => folder.text('logs/app.log').trimEnd().split('\n') };
}

test('an entry is one line, whatever it holds', () => {
  const { log, lines } = openLog();
  log.warn('skipped', { reason: 'a\nb\u001b[2J', count: 2, absent: undefined });
  expect(lines()).toEqual(['2026-06-01T12:00:00.000Z warn skipped reason=a b count=2']);
});

test('it rotates, and stays within two files', async () => {
  const { folder, clock, log, lines } = openLog();
  for (let entry = 1; entry <= 600; entry++) {
    log.info(`entry ${entry}`, { filler: 'x'.repeat(5000) });
    await clock.advance(1000);
  }
  expect(folder.list('logs')).toEqual(['app.log', 'app.log.1']);
  for (const name of folder.list('logs')) {
    expect(fs.statSync(folder.path(`logs/${name}`)).size).toBeLessThan(MAX_LOG_BYTES + 4096);
  }
  expect(lines().at(-1)).toContain('entry 600');
});

test('a flood is cut off for the rest of the minute', async () => {
  const { clock, log, lines } = openLog();
  for (let entry = 0; entry < 1000; entry++) log.warn('odd frame');
  await clock.advance(60_000);
  log.info('later');
  expect(lines().slice(MAX_LINES_A_MINUTE)).toEqual([
    expect.stringContaining('too many lines'),
    expect.stringContaining('later'),
  ]);
});

test.each([
  { accessToken: 's3cr3t' },
  { reason: 'GET wss://example.org/streaming?access_token=s3cr3t&stream=user' },
  { reason: 'Authorization: Bearer s3cr3t' },
  { reason: '{"client_secret":"s3cr3t"}' },
  { reason: 'http://127.0.0.1/callback?code=s3cr3t' },
  { reason: 'socks5://ann:s3cr3t@proxy' },
  { reason: 'invalid header value known-s3cr3t' },
])('a secret in %j is hidden', (fields) => {
  const { log, lines } = openLog();
  log.conceal('known-s3cr3t');
  log.error('failed', fields);
  expect(lines()[0]).toContain('[hidden]');
  expect(lines()[0]).not.toContain('s3cr3t');
});

test('a log that cannot be written stops nothing', () => {
  const { log } = openLog({ logs: 'a file where the folder should be' });
  expect(() => log.error('failed')).not.toThrow();
});
