import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { jsonLines, useCli } from '../../support/cli.ts';
import { useStandin } from '../../support/standin.ts';

const newCli = useCli();
const ESC = '\u001b';
const byText = (a, b) => a.localeCompare(b);
const isLinux = process.platform === 'linux';

async function setUp() {
  const server = await useStandin();
  const cli = newCli();
  function watch({ args = ['--json'], env = {}, ...options } = {}) {
    const running = cli.start(['watch', '--server', server.url, ...args], {
      env: { TOOTBELL_TOKEN: server.token, ...env },
      ...options,
    });
    const events = (name) => jsonLines(running.output.stdout).filter(({ event }) => event === name);
    return {
      ...running,
      events,
      announced: () => events('alert').flatMap(({ ids }) => ids),
      state: () => events('connection').at(-1)?.state,
    };
  }
  async function watchLive(options = {}) {
    const running = watch(options);
    await expect.poll(() => running.output.stdout).toMatch(/unread/);
    await expect.poll(() => server.streams.listening(server.user)).toBe(true);
    return running;
  }
  return { server, script: server.script, cli, watch, watchLive };
}

test('prints the four kinds of line, and only reads from the server', async () => {
  const { server, script, watchLive } = await setUp();
  const { account } = server;
  const watch = await watchLive();
  await expect
    .poll(() => watch.events('connection').at(-1))
    .toEqual({ event: 'connection', account, state: 'live', transport: 'websocket' });
  expect(watch.events('unread')).toEqual([{ event: 'unread', account, count: 0, requests: 0 }]);

  const post = script.post(server.user, 'Fish & chips');
  const favourites = ['bo', 'cleo', 'dev'].map((name) => script.favourite(name, post));
  const key = favourites[0].groupKey;
  await expect
    .poll(() => watch.events('alert').at(-1))
    .toEqual({
      event: 'alert',
      account,
      key,
      type: 'favourite',
      title: expect.stringMatching(/ and 2 others favourited your post$/),
      body: 'Fish & chips',
      count: 3,
      ids: expect.any(Array),
    });
  expect(watch.announced().sort(byText)).toEqual(favourites.map(({ id }) => id).sort(byText));
  await expect.poll(() => watch.events('unread').at(-1).count).toBe(1);

  // A reconnect soon after launch reads the marker only if it finds something missed.
  server.streams.cut();
  script.follow('bo');
  script.read();
  await expect.poll(() => watch.events('withdraw')).toEqual([{ event: 'withdraw', account, key }]);
  await expect.poll(() => watch.events('unread').at(-1).count).toBe(0);
  expect(await watch.stop()).toMatchObject({ code: 0, stderr: '' });
  expect(server.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
});

test('keeps its own place: a restart repeats nothing and misses nothing', async () => {
  const { script, cli, watch, watchLive } = await setUp();
  const first = await watchLive();
  const before = script.mention('bo');
  await expect.poll(first.announced).toEqual([before.id]);
  await first.stop();

  const meanwhile = script.mention('cleo');
  const second = watch();
  await expect.poll(second.announced).toContain(meanwhile.id);
  await second.stop();
  expect(second.announced()).toEqual([meanwhile.id]);
  expect(fs.readdirSync(cli.dataDir).filter((name) => name !== 'logs')).toEqual(['watch']);
});

test('loses nothing to kill -9 in the middle of a burst', async () => {
  const { script, watch, watchLive } = await setUp();
  const first = await watchLive();
  first.child.stdout.once('data', () => first.child.kill('SIGKILL'));
  const ids = script.crowd(40).map((fan) => script.mention(fan).id);
  await first.ended;
  const second = watch();
  await expect
    .poll(() => [...new Set([...first.announced(), ...second.announced()])].sort(byText))
    .toEqual(ids.sort(byText));
});

test('announces once what came during an outage', async () => {
  const { server, script, watchLive } = await setUp();
  const watch = await watchLive();
  await server.stop();
  await expect.poll(watch.state).toBe('offline');
  const ids = script.crowd(100).map((fan) => script.mention(fan).id);
  await server.start();
  await expect.poll(() => watch.announced().sort(byText)).toEqual(ids.sort(byText));
  await expect.poll(watch.state).toBe('live');
});

describe('started while the server is down', () => {
  test('for the first time, it says so and waits', async () => {
    const { server, script, watch } = await setUp();
    await server.stop();
    const running = watch();
    await expect.poll(running.state).toBe('offline');
    await expect.poll(() => running.output.stderr).toContain('keeps trying');
    const mention = script.mention('bo');
    await server.start();
    await expect.poll(running.announced).toEqual([mention.id]);
  });

  test('it can be stopped while it waits for an answer', async () => {
    const { server, watch } = await setUp();
    server.faults.hang({ times: Infinity });
    const running = watch();
    await expect.poll(() => server.requests.length).toBeGreaterThan(0);
    void running.stop();
    // Polling gives up before the request would time out by itself.
    await expect.poll(() => running.child.exitCode).toBe(0);
    expect(await running.ended).toMatchObject({ stdout: '', stderr: '' });
  });

  test('later, it knows its account', async () => {
    const { server, watch, watchLive } = await setUp();
    await (await watchLive()).stop();
    await server.stop();
    const running = watch();
    await expect
      .poll(() => running.events('connection').at(-1))
      .toMatchObject({ account: server.account, state: 'offline' });
  });
});

test('ends with 4 when the token is revoked, and when it is wrong from the start', async () => {
  const { server, script, watch, watchLive } = await setUp();
  const running = await watchLive();
  script.revoke(server.token);
  expect((await running.ended).code).toBe(4);
  expect(running.state()).toBe('signed-out');
  const stderr = expect.stringContaining('does not accept the token');
  const stdout = expect.stringMatching(/^{"event":"connection","account":"[\d.:]+","state":"signed-out"}\n$/);
  expect(await watch({ env: { TOOTBELL_TOKEN: 'wrong' } }).ended).toEqual({ code: 4, stdout, stderr });
});

test('refuses plain HTTP beyond this machine', async () => {
  const result = await newCli().run(['watch', '--server', 'http://example.invalid'], {
    env: { TOOTBELL_TOKEN: 't' },
  });
  expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('https://example.invalid') });
});

test('a closed pipe ends it quietly, and the alert that it lost comes in the next run', async () => {
  const { script, watch, watchLive } = await setUp();
  const first = await watchLive();
  first.child.stdout.destroy();
  const mention = script.mention('bo');
  expect(await first.ended).toMatchObject({ code: 0, stderr: '' });
  await expect.poll(watch().announced).toEqual([mention.id]);
});

test('a damaged place is set aside, a wrong setting is named, and alerts go on', async () => {
  const { script, cli, watchLive } = await setUp();
  await (await watchLive()).stop();
  const files = fs.readdirSync(cli.dataDir, { recursive: true, encoding: 'utf8' });
  fs.writeFileSync(
    path.join(
      cli.dataDir,
      files.find((name) => name.endsWith('sync.json')),
    ),
    '{"vers',
  );
  fs.writeFileSync(path.join(cli.dataDir, 'settings.json'), '{"quietHours": true}');
  const watch = await watchLive();
  const mention = script.mention('bo');
  await expect.poll(watch.announced).toEqual([mention.id]);
  expect(watch.output.stderr).toMatch(/ignored: quietHours.*\n.*sync\.json was damaged/);
});

test('people and bots that are listed only are not printed', async () => {
  const { server, script, cli, watchLive } = await setUp();
  const rules = {
    people: { '@Pest': 'list', 'Far.Example': 'list', '@Bo@Far.Example': 'always' },
    bots: 'list',
  };
  fs.mkdirSync(cli.dataDir, { recursive: true });
  fs.writeFileSync(
    path.join(cli.dataDir, 'settings.json'),
    JSON.stringify({ accounts: { [server.account]: rules } }),
  );
  const watch = await watchLive();
  for (const from of ['pest', 'cy@far.example', script.person('robot', { bot: true })]) script.mention(from);
  const wanted = script.mention('bo@far.example');
  await expect.poll(watch.announced).toEqual([wanted.id]);
  expect(watch.output.stderr).toBe('');
});

describe.runIf(isLinux)('on Linux', () => {
  const inTerminal = (command) => [
    'script',
    '-qec',
    `exec ${command.map((word) => `'${word}'`).join(' ')}`,
    '/dev/null',
  ];

  test.each(['SIGINT', 'SIGHUP'] as const)('%s ends it cleanly', async (signal) => {
    const { watchLive } = await setUp();
    expect(await (await watchLive()).stop(signal)).toMatchObject({ code: 0, stderr: '' });
  });

  test('being stopped and continued counts as a wake', async () => {
    const { server, script, watchLive } = await setUp();
    const anHourPasses =
      "const { now } = Date; process.on('SIGCONT', () => (Date.now = () => now() + 3600000))";
    const watch = await watchLive({
      env: { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(anHourPasses)}` },
    });
    const [oldSocket] = server.streams.connections;
    watch.child.kill('SIGSTOP');
    server.streams.silence();
    const mention = script.mention('bo');
    watch.child.kill('SIGCONT');
    await expect.poll(watch.announced).toEqual([mention.id]);
    await expect.poll(() => server.streams.connections.some((socket) => socket !== oldSocket)).toBe(true);
  });

  test('alerts go on when no file can grow', async () => {
    const { script, watchLive } = await setUp();
    const watch = await watchLive({ wrap: (command) => ['prlimit', '--fsize=10', ...command] });
    await expect.poll(() => watch.output.stderr).toContain('Nothing can be saved');
    const mention = script.mention('bo');
    await expect.poll(watch.announced).toEqual([mention.id]);
    expect((await watch.stop()).code).toBe(0);
  });

  test('a reader that has stalled cannot keep it from ending', async () => {
    const { server, cli, watch } = await setUp();
    const pipe = `${cli.dataDir}.pipe`;
    execFileSync('mkfifo', [pipe]);
    const reader = fs.openSync(pipe, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    onTestFinished(() => fs.closeSync(reader));
    expect(() => fs.writeFileSync(reader, Buffer.alloc(4_000_000))).toThrow('EAGAIN');
    const running = watch({ wrap: (command) => ['sh', '-c', 'exec "$@" >"$0"', pipe, ...command] });
    await expect.poll(() => server.streams.listening(server.user)).toBe(true);
    expect((await running.stop()).code).toBe(0);
  });

  test('output that cannot be written is a failure', async () => {
    const { watch } = await setUp();
    const { ended } = watch({ wrap: (command) => ['sh', '-c', 'exec "$@" >/dev/full', 'sh', ...command] });
    expect(await ended).toMatchObject({ code: 1, stderr: 'Standard output could not be written.\n' });
  });

  test.each([
    ['in a terminal', { wrap: inTerminal }, true],
    ['with NO_COLOR', { wrap: inTerminal, env: { NO_COLOR: '1' } }, false],
    ['in a pipe', {}, false],
  ])('colour %s', async (_, options, hasColour) => {
    const { script, watchLive } = await setUp();
    const { output } = await watchLive({ args: [], ...options });
    script.mention('bo', 'Lunch?');
    await expect.poll(() => output.stdout).toMatch(/mentioned you.*\r?\n +@ada Lunch\?/);
    expect(output.stdout.includes(ESC)).toBe(hasColour);
  });
});

test.each([[['--json']], [[]]])('server text cannot steer the terminal, with %j', async (args) => {
  const { script, watchLive } = await setUp();
  const { output } = await watchLive({ args });
  const sender = script.person('bo', { displayName: `Bo${ESC}]0;title\u0007\u202e` });
  script.mention(sender, `${ESC}[2Jred\u009b31m\b the end`);
  await expect.poll(() => output.stdout).toContain('the end');
  expect(output.stdout).not.toMatch(/(?!\n)[\p{Cc}\u202e]|\\u00|\\b/u);
});
