/** The real engine, transport and disk against the stand-in over real sockets. Only time is fake. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { expect, onTestFinished } from 'vitest';
import { createMemoryKeychain } from '../../src/main/storage/memory-keychain.ts';
import { tokenEntry } from '../../src/main/storage/storage-api.ts';
import { accountRulesSchema } from '../../src/shared/settings.ts';
import { assembleEngine, busyness } from './engine-parts.ts';
import { FakeClock } from './fake-clock.ts';
import { useStandin } from './standin.ts';

const STEP_MS = 100;

/** Not yet started, so that a test can first give the account a past. */
export async function useEngine({
  profile = 'mastodon',
  readOnly = false,
  signedIn = true,
  isToldOfWakes = false,
  separateStreaming = false,
} = {}) {
  const clock = new FakeClock();
  const server = await useStandin({ profile, clock, separateStreaming });
  const folder = mkdtempSync(join(tmpdir(), 'tootbell-engine-'));
  const keychain = createMemoryKeychain();
  const work = busyness();
  const { idle } = work;
  const errors = [];
  const log = { info() {}, warn() {}, error: (...entry) => errors.push(entry) };
  const alerts = [];
  const onScreen = new Map();
  const banners = {
    async show(alert) {
      alerts.push({ ...alert, at: clock.monotonic() });
      onScreen.set(alert.key, alert);
    },
    withdraw: (_, key) => onScreen.delete(key),
  };

  const assemble = () =>
    assembleEngine({ clock, folder, keychain, log, banners, work, readOnly, isToldOfWakes });

  const app = {
    ...assemble(),
    clock,
    server,
    keychain,
    banners,
    alerts,
    onScreen,
    script: server.script,
    faults: server.faults,
    account: '',
    status: (account = app.account) => app.engine.status().accounts.find((one) => one.account === account),
    rows: () => app.engine.view().rows,
    announcedIds: () => alerts.flatMap(({ ids }) => ids),
    send: (name, input = {}) => app.engine.commands[name]({ account: app.account, ...input }),
    setRules: (rules) => app.send('setRules', { rules: v.parse(accountRulesSchema, rules) }),
    setSettings: (settings) => app.storage.settings.update((current) => ({ ...current, ...settings })),

    async addAccount(on = server, user = on.user) {
      const handle = `${user.acct}@${new URL(on.url).host}`;
      await keychain.set(tokenEntry(handle), on.script.token(user));
      const record = {
        handle,
        origin: on.url,
        personId: user.id,
        displayName: user.acct,
        signedInAt: clock.now(),
      };
      app.storage.accounts.update((all) => [...all.filter((other) => other.handle !== handle), record]);
      return handle;
    },

    async pass(durationMs) {
      await idle();
      for (let left = durationMs; left > 0; left -= STEP_MS) {
        await clock.advance(Math.min(left, STEP_MS));
        await idle();
      }
    },

    /** Lets at most `limitMs` pass until the condition holds. */
    async within(limitMs, condition) {
      await idle();
      for (let left = limitMs; left > 0 && !condition(); left -= STEP_MS) await app.pass(STEP_MS);
      expect(condition(), `${condition} within ${limitMs} ms`).toBeTruthy();
    },

    async start() {
      app.engine.start();
      await app.within(5000, () => ['live', 'polling'].includes(app.status().state));
      await app.pass(STEP_MS);
      return app;
    },

    async quit() {
      await app.engine.stop();
      await app.storage.close();
      app.parts.transport.reset();
      Object.assign(app, assemble());
      onScreen.clear();
    },
  };

  onTestFinished(async () => {
    await app.engine.stop();
    await app.storage.close();
    app.parts.transport.reset();
    rmSync(folder, { recursive: true });
    expect(errors).toEqual([]);
  });
  if (signedIn) app.account = await app.addAccount();
  return app;
}

export const startEngine = async (options) => (await useEngine(options)).start();
export const idsOf = (notifications) => notifications.map(({ id }) => id).sort();
