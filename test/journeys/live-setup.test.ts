/** What `npm run test:live` says of bad input. No test here names a host that could be reached. */
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch-folder.ts';
import { useStandin } from '../support/standin.ts';
import { readSetup } from './support/live-setup.ts';

const read = (content, ...options) =>
  readSetup([scratchFolder({ 'users.json': content }).path('users.json'), ...options]);

async function fourUsers(options = {}) {
  const server = await useStandin(options);
  const people = [server.user, ...['bo', 'cleo', 'dev'].map((name) => server.script.addUser(name))];
  return {
    server,
    file: { server: server.url, users: people.map((user) => ({ token: server.script.token(user) })) },
  };
}

test('it names the software and the users, and writes nothing', async () => {
  const { server, file } = await fourUsers({ profile: 'gotosocial' });
  expect(await read(file, '--quick')).toMatchObject({
    origin: server.url,
    software: 'gotosocial',
    quick: true,
    users: ['ada', 'bo', 'cleo', 'dev'].map((username) => ({ username })),
  });
  expect(server.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
});

test.each([
  ['no file', [], 'Name one file.\n\nUsage:'],
  ['an unknown option', ['users.json', '--fast'], "Unknown option '--fast'"],
  ['a missing file', ['no-such-users.json'], 'no-such-users.json cannot be read (ENOENT).'],
  ['a broken pattern', ['users.json', '--only', '('], '--only is not a regular expression: ('],
])('%s is refused', async (_, args, message) => {
  await expect(readSetup(args)).rejects.toThrow(message);
});

test.each([
  ['is not JSON', () => '{"server": secret', 'users.json is not JSON.'],
  ['has no server', ({ users }) => ({ users }), 'server is missing.'],
  [
    'has too few users',
    (file) => ({ ...file, users: file.users.slice(2) }),
    'users has 2, and the journeys need 4.',
  ],
  [
    'lists bare tokens',
    (file) => ({ ...file, users: file.users.map(({ token }) => token) }),
    /users\.0 must be an object\.$/,
  ],
  [
    'has no scheme',
    (file) => ({ ...file, server: file.server.slice('http://'.length) }),
    'must start with http://',
  ],
  [
    'has a wrong token',
    (file) => ({ ...file, users: file.users.with(1, { token: 'x' }) }),
    'token of users.1 (HTTP 401)',
  ],
  [
    'lists a user twice',
    (file) => ({ ...file, users: file.users.with(3, file.users[0]) }),
    'ada is listed twice.',
  ],
])('a file that %s is refused', async (_, change, message) => {
  await expect(read(change((await fourUsers()).file))).rejects.toThrow(message);
});

test('a server or a relay that is not on loopback is refused before any request', async () => {
  const { server, file } = await fourUsers();
  await expect(read({ ...file, server: 'https://127.0.0.1.invalid' })).rejects.toThrow(
    /server 127\.0\.0\.1\.invalid is not on loopback.*--allow-remote/,
  );
  await expect(read(file, '--relay', 'https://relay.invalid')).rejects.toThrow(
    'relay relay.invalid is not on loopback',
  );
  expect(server.requests).toEqual([]);
  // Reading the setup never contacts the relay.
  expect((await read(file, '--relay', 'https://relay.invalid', '--allow-remote')).relay).toBe(
    'https://relay.invalid',
  );
});

test('a user who has posted is refused', async () => {
  const { server, file } = await fourUsers();
  server.script.post('cleo');
  await expect(read(file)).rejects.toThrow('cleo (users.2) has already posted.');
});

test('a server that is down is named', async () => {
  const { server, file } = await fourUsers();
  await server.stop();
  await expect(read(file)).rejects.toThrow(`${server.url} does not answer (ECONNREFUSED).`);
});
