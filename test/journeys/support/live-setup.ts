/** Reads and checks what `npm run test:live` is given. Nothing is written to the server here. */
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parseArgs } from 'node:util';
import * as v from 'valibot';
import { isLoopbackHost } from '../../../src/main/runtime/loopback.ts';
import { request } from './actor.ts';

export const USERS_PER_JOURNEY = 4;
const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];

export const USAGE = `Usage: npm run test:live -- FILE [options]

FILE, or - for standard input, names a server and at least ${USERS_PER_JOURNEY} new, throwaway users:
  {"server": "http://127.0.0.1:3000", "users": [{"token": "…", "email": "…", "password": "…"}, …]}
Each token needs the scopes "read write follow push". Only the sign-in needs email and password.

  --only TEXT      Run the journeys whose names match this pattern
  --quick          Skip those that wait for minutes
  --relay URL      An ntfy server, for Web Push
  --browser PATH   Chromium, if it is not on the PATH
  --announce PATH  A program that publishes its argument as an announcement
  --remote PATH    A program that has someone on another server follow the user it is given
  --allow-remote   Allow addresses that are not loopback

See docs/servers.md.`;

export class SetupError extends Error {}

const OPTIONS = {
  only: { type: 'string' },
  quick: { type: 'boolean' },
  relay: { type: 'string' },
  browser: { type: 'string' },
  announce: { type: 'string' },
  remote: { type: 'string' },
  'allow-remote': { type: 'boolean' },
  help: { type: 'boolean' },
};

// The messages are our own, as valibot's would quote a token or a password.
const text = v.pipe(v.string('must be a string'), v.nonEmpty('is empty'));
const shape = (issue) => (issue.input === undefined ? 'is missing' : 'must be an object');
const userSchema = v.object({ token: text, email: v.optional(text), password: v.optional(text) }, shape);
const fileSchema = v.object(
  {
    server: text,
    users: v.pipe(
      v.array(userSchema, 'must be a list'),
      v.minLength(
        USERS_PER_JOURNEY,
        ({ received }) => `has ${received}, and the journeys need ${USERS_PER_JOURNEY}`,
      ),
    ),
    moderator: v.optional(userSchema),
  },
  shape,
);

function attempt(work, describe) {
  try {
    return work();
  } catch (error) {
    throw new SetupError(describe(error));
  }
}

function readUsersFile(path) {
  const name = path === '-' ? 'Standard input' : path;
  const content = attempt(
    () => readFileSync(path === '-' ? 0 : path, 'utf8'),
    ({ code }) => `${name} cannot be read (${code}).`,
  );
  const result = v.safeParse(
    fileSchema,
    attempt(
      () => JSON.parse(content),
      () => `${name} is not JSON.`,
    ),
  );
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new SetupError(`${name}: ${v.getDotPath(issue) ?? 'its content'} ${issue.message}.`);
}

function originOf(address, what, allowRemote) {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new SetupError(`The ${what} "${address}" must start with http:// or https://.`);
  if (!allowRemote && !isLoopbackHost(url.hostname)) {
    throw new SetupError(
      `The ${what} ${url.host} is not on loopback. The journeys post, block, clear notifications and revoke a token. ` +
        'If it is yours to test on, add --allow-remote.',
    );
  }
  return url.origin;
}

function findBrowser(given) {
  if (given && !existsSync(given)) throw new SetupError(`There is no browser at ${given}.`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  return given ?? folders.flatMap((folder) => BROWSERS.map((name) => join(folder, name))).find(existsSync);
}

const ask = (origin, path, token) =>
  request(origin, 'GET', path, { token }).catch((error) => {
    throw new SetupError(`${origin} does not answer (${error.cause?.code ?? error.message}).`);
  });

/** Only the link's path is used, so that no other host is asked. */
async function identify(origin) {
  const href = (await ask(origin, '/.well-known/nodeinfo')).json?.links?.[0]?.href;
  const software = URL.canParse(href) && (await ask(origin, new URL(href).pathname)).json?.software;
  if (!software?.name) throw new SetupError(`${origin} has no NodeInfo that names its software.`);
  return { software: software.name.toLowerCase(), version: software.version };
}

/** Refusing a user who has posted also protects a real account whose token was given by mistake. */
async function describeUser(origin, user, label) {
  const { ok, status, json } = await ask(origin, '/api/v1/accounts/verify_credentials', user.token);
  if (!ok || !json?.id) throw new SetupError(`The server refuses the token of ${label} (HTTP ${status}).`);
  const { id, username, display_name: name, statuses_count: posts } = json;
  if (posts > 0)
    throw new SetupError(`${username} (${label}) has already posted. Each run needs new, throwaway users.`);
  return { ...user, id, username, name: name || username };
}

/** Returns nothing if help was asked for. */
export async function readSetup(args) {
  const { values, positionals } = attempt(
    () => parseArgs({ args, options: OPTIONS, allowPositionals: true }),
    ({ message }) => `${message.split('. ')[0]}.\n\n${USAGE}`,
  );
  if (values.help) return undefined;
  if (positionals.length !== 1) throw new SetupError(`Name one file.\n\n${USAGE}`);
  attempt(
    () => new RegExp(values.only),
    () => `--only is not a regular expression: ${values.only}`,
  );

  const file = readUsersFile(positionals[0]);
  const origin = originOf(file.server, 'server', values['allow-remote']);
  const relay = values.relay && originOf(values.relay, 'relay', values['allow-remote']);
  const browser = findBrowser(values.browser);
  const identity = await identify(origin);

  const users = [];
  for (const [index, user] of file.users.entries()) {
    const described = await describeUser(origin, user, `users.${index}`);
    if (users.some(({ id }) => id === described.id))
      throw new SetupError(`${described.username} is listed twice.`);
    users.push(described);
  }
  const moderator = file.moderator && (await describeUser(origin, file.moderator, 'the moderator'));
  return {
    ...identity,
    origin,
    users,
    moderator,
    relay,
    browser,
    announce: values.announce,
    remote: values.remote,
    quick: values.quick,
    only: values.only,
  };
}
