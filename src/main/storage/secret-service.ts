/**
 * Asks Linux's keyring whether it is open. keytar cannot: it reads a locked keyring as an empty one,
 * prompts at every call, and holds a thread for as long as the prompt is up.
 */
import * as v from 'valibot';
import { SECOND_MS } from '../../shared/time.ts';
import { within } from '../runtime/deadline.ts';
import { KeychainError } from '../runtime/ports.ts';
import { type BusTarget, type CallOptions, sessionBus } from '../system/session-bus.ts';

const SERVICE: BusTarget = {
  destination: 'org.freedesktop.secrets',
  path: '/org/freedesktop/secrets',
  interface: 'org.freedesktop.Secret.Service',
};
const NO_OBJECT = '/';
const CALL_TIMEOUT_MS = 10 * SECOND_MS;

const paths = v.array(v.string());

/** The locked objects that stand between us and the entry. */
export async function findLocks(service: string, account: string): Promise<string[]> {
  const search = { signature: 'a{ss}', body: [{ service, account }] };
  const [open, locked] = await ask('SearchItems', search, v.tuple([paths, paths]));
  if (open.length > 0) return [];
  if (locked.length > 0) return locked;

  // Some keyrings do not search what is locked.
  const [path] = await ask('ReadAlias', { signature: 's', body: ['default'] }, v.tuple([v.string()]));
  if (path === NO_OBJECT) return [];
  const collection = { ...SERVICE, path, interface: 'org.freedesktop.Secret.Collection' };
  return (await sessionBus().property(collection, 'Locked')) === false ? [] : [path];
}

/** Shows the keyring's own prompt, and resolves when it has been answered in any way or the time is up. */
export async function askToUnlock(locks: string[], timeoutMs: number): Promise<void> {
  const [, path] = await ask('Unlock', { signature: 'ao', body: [locks] }, v.tuple([paths, v.string()]));
  if (path === NO_OBJECT) return;
  const prompt = { ...SERVICE, path, interface: 'org.freedesktop.Secret.Prompt' };
  let stopListening = () => {};
  const answered = new Promise(
    (resolve) => (stopListening = sessionBus().onSignal(prompt, 'Completed', resolve)),
  );
  const shown = await sessionBus().call(prompt, 'Prompt', { signature: 's', body: [''] });
  if (shown.ok) await within(timeoutMs, answered, undefined);
  stopListening();
}

async function ask<Reply>(member: string, options: CallOptions, schema: v.GenericSchema<unknown, Reply>) {
  const reply = await sessionBus().call(SERVICE, member, { ...options, timeoutMs: CALL_TIMEOUT_MS });
  if (reply.ok && v.is(schema, reply.body)) return v.parse(schema, reply.body);
  const isMissing = !reply.ok && (reply.failure === 'no-bus' || reply.failure === 'no-service');
  throw new KeychainError(isMissing ? 'missing' : 'locked');
}
