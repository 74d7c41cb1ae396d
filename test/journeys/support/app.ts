/** Tootbell as the tray app drives it: through the engine's interface, with a list in place of the screen. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { expect } from 'vitest';
import { createMemoryKeychain } from '../../../src/main/storage/memory-keychain.ts';
import { tokenEntry } from '../../../src/main/storage/storage-api.ts';
import { createSignIn } from '../../../src/main/sign-in/sign-in.ts';
import { accountRulesSchema } from '../../../src/shared/settings.ts';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { assembleEngine, busyness } from '../../support/engine-parts.ts';
import { sortedIds } from './actor.ts';
import { controlledNetwork } from './network.ts';

const TICK_MS = 500;
const FIRST_STEP_MS = 100;
/** Real time, for work that no request or write of the engine's stands for. */
const TURN_MS = 20;
/** A wait takes about this many steps, as each may ask the server. */
const STEPS = 20;
/** Enough for two polls, or for a banner that has backed off once. */
const USUAL_LIMIT_MS = 90 * SECOND_MS;

export const textOf = (nodes) =>
  nodes.map((node) => (typeof node === 'string' ? node : textOf(node.children ?? []))).join('');

/** The names of a row's or a banner's actions. */
export const offered = ({ actions }) => actions.map(({ action }) => action);

export class App {
  /** Every banner that has been shown, updates included. */
  readonly alerts = [];
  /** The handle of the first account, which commands go to unless they name another. */
  account;

  private readonly shown = new Map();
  private readonly errors = [];
  private readonly work = busyness();
  private readonly network = controlledNetwork(this.work);
  private readonly keychain = createMemoryKeychain();
  private readonly folder = mkdtempSync(join(tmpdir(), 'tootbell-journey-'));

  constructor(private readonly site) {
    this.assemble();
  }

  private assemble() {
    const { folder, keychain, work, shown, site } = this;
    const log = { info() {}, warn() {}, error: (...entry) => this.errors.push(entry) };
    const banners = {
      show: async (alert) => {
        this.alerts.push(alert);
        shown.set(`${alert.account} ${alert.key}`, alert);
      },
      withdraw: (account, key) => shown.delete(`${account} ${key}`),
    };
    const { adapt } = this.network;
    Object.assign(this, assembleEngine({ clock: site.clock, folder, keychain, log, banners, work, adapt }));
    this.signIn = createSignIn({ ...this.parts, openBrowser() {} });
  }

  view = () => this.engine.view();
  rows = (account = this.account) => this.view().rows.filter((row) => row.account === account);
  status = (account = this.account) => this.engine.status().accounts.find((one) => one.account === account);
  onScreen = () => [...this.shown.values()];
  announcedIds = () => sortedIds(this.alerts.flatMap(({ ids }) => ids.map((id) => ({ id }))));
  storedToken = (account = this.account) => this.keychain.get(tokenEntry(account));
  send = (name, input = {}) => this.finish(this.engine.commands[name]({ account: this.account, ...input }));
  setRules = (rules) => this.send('setRules', { rules: v.parse(accountRulesSchema, rules) });

  requestsTo = (path) => this.network.paths.filter((one) => one === path).length;
  blockStreams = () => this.network.blockStreams();

  /** Chooses one of the actions that a row or a request offers. */
  act(row, action, choices = {}) {
    expect(offered(row)).toContain(action);
    return this.send('act', { ...row.actions.find((one) => one.action === action), ...choices });
  }

  /** Waits until the server has taken every decision. */
  async sent() {
    await this.until(() => expect(this.view().accounts[0].unsent).toBe(0));
    expect(this.view().notices.filter(({ tone }) => tone === 'error')).toEqual([]);
  }

  /** Waits for the newest row of a type to offer an action. */
  rowOffering = (type, action) =>
    this.until(() => {
      const row = this.rows().find((one) => one.type === type);
      expect(row && offered(row)).toContain(action);
      return row;
    });

  /** Runs `decide` with no network, restarts, and waits until the server has taken what was decided. */
  async offline(decide) {
    this.network.setOffline(true);
    await decide();
    await this.pass(10 * SECOND_MS);
    expect(this.view().accounts[0].unsent).toBeGreaterThan(0);
    await this.quit();
    this.network.setOffline(false);
    await this.start();
    await this.sent();
  }

  /** Moves the engine's clock, which stands still while a request or a write is under way. */
  async pass(durationMs) {
    await this.work.idle();
    for (let left = durationMs; left > 0; left -= TICK_MS) {
      await this.site.clock.advance(Math.min(left, TICK_MS));
      await this.work.idle();
    }
  }

  /**
   * Moves the clock until `check` stops throwing, and returns its result. The limit is in the engine's time. A real
   * server gets more time of its own after that, so a slow machine fails nothing.
   */
  async until(check, limitMs = USUAL_LIMIT_MS) {
    const { site } = this;
    const longestStepMs = Math.max(SECOND_MS, limitMs / STEPS);
    const deadline = performance.now() + site.patienceMs;
    await this.work.idle();
    for (let left = limitMs, stepMs = FIRST_STEP_MS; ; stepMs = Math.min(2 * stepMs, longestStepMs)) {
      try {
        return await check();
      } catch (error) {
        if (left <= 0 && performance.now() > deadline) throw error;
      }
      await (left > 0 ? site.breathe(stepMs) : Promise.all([site.breathe(stepMs), sleep(TURN_MS)]));
      await this.pass(Math.max(1, Math.min(left, stepMs)));
      left -= stepMs;
    }
  }

  /** Moves the clock slowly until the promise has settled, as it may be waiting for code to load. */
  private async finish(result) {
    const outcome = Promise.allSettled([result]);
    for (let left = USUAL_LIMIT_MS; !(await Promise.race([outcome, sleep(TURN_MS)])); left -= FIRST_STEP_MS) {
      if (left <= 0) throw new Error('The command never ended');
      await this.pass(FIRST_STEP_MS);
    }
    return result;
  }

  /** Waits for the sign-in under way, and returns its account. */
  async signedIn() {
    await this.until(() => expect(this.signIn.view()).toMatchObject({ step: 'done' }));
    const { account } = this.signIn.view();
    this.account ??= account;
    return account;
  }

  async add({ token }) {
    await this.finish(this.signIn.withToken(this.site.origin, token));
    return this.signedIn();
  }

  signOut = (account = this.account) =>
    this.finish(this.signIn.signOut(account, (handle) => this.engine.forget(handle)));

  /** Signs these users in, starts the engine, and waits until every account is connected and listed. */
  async start(...actors) {
    const accounts = [];
    for (const actor of actors) accounts.push(await this.add(actor));
    this.engine.start();
    const state = this.site.can('stream') ? 'live' : 'polling';
    await this.until(() => {
      expect(this.view().accounts).not.toEqual([]);
      for (const account of this.view().accounts) expect(account).toMatchObject({ state, loaded: true });
    });
    // A stream that has just opened is followed by two polls, which would hide a stream that brings nothing.
    await this.pass(35 * SECOND_MS);
    return accounts;
  }

  async quit() {
    await this.finish(this.engine.stop());
    await this.storage.close();
    this.parts.transport.reset();
    this.shown.clear();
    this.assemble();
  }

  /** Runs `act` while the computer sleeps for an hour. */
  async asleep(act) {
    await this.work.idle();
    this.network.sleep();
    const result = await act();
    this.site.clock.jump(HOUR_MS);
    this.engine.wake();
    return result;
  }

  /** Opening the popover makes Tootbell read everything again. */
  async look() {
    await this.pass(5 * SECOND_MS);
    this.engine.setPopoverOpen(true);
    await this.pass(SECOND_MS);
    this.engine.setPopoverOpen(false);
  }

  /** Long enough for a full round, so that a banner which should not come has had its chance. */
  passFullRound = () => this.pass(6 * MINUTE_MS);

  /** Returns when the next poll is as far away as it gets. */
  async justAfterPoll() {
    await this.pass(MINUTE_MS);
    const before = this.network.polls();
    for (let left = 6 * MINUTE_MS; left > 0 && this.network.polls() === before; left -= TICK_MS)
      await this.pass(TICK_MS);
    expect(this.network.polls()).toBeGreaterThan(before);
  }

  /** A desktop closes the banner that is clicked. */
  click(key) {
    this.shown.delete(`${this.account} ${key}`);
    return this.engine.bannerClicked(this.account, key);
  }

  /** Waits until these banners are on screen, and no others. */
  shows = (banners) => this.until(() => expect(this.onScreen()).toMatchObject(banners));

  bannerFor = ({ id }, limitMs) =>
    this.until(() => {
      expect(this.announcedIds()).toContain(id);
      return this.alerts.find(({ ids }) => ids.includes(id));
    }, limitMs);

  /** Waits for the newest row of a type. */
  row = (type) =>
    this.until(() => {
      expect(this.rows().map((row) => row.type)).toContain(type);
      return this.rows().find((row) => row.type === type);
    });

  async close() {
    this.signIn.reset();
    await this.quit();
    await this.storage.close();
    rmSync(this.folder, { recursive: true });
    expect(this.errors, 'errors in the log').toEqual([]);
  }
}
