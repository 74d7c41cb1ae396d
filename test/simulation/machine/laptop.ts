import { KeychainError } from '../../../src/main/runtime/ports.ts';
import { tokenEntry } from '../../../src/main/storage/storage-api.ts';
import { openStorage } from '../../../src/main/storage/storage.ts';
import type { Engine } from '../../../src/main/engine/engine-api.ts';
import { createEngine } from '../../../src/main/engine/engine.ts';
import { SECOND_MS } from '../../../src/shared/time.ts';
import { checkForSecrets } from '../checker/secrets.ts';

const LONGEST_QUIT_MS = 3 * SECOND_MS;

/** Starts, stops, kills and suspends the shipping engine. */
export class Laptop {
  engine: Engine | undefined;
  readonly desktop = { screenLocked: false, doNotDisturb: false, bannerService: true };
  isPopoverOpen = false;
  isKeychainLocked = false;
  /** When the app last logged that it woke. */
  wokeAt: number | undefined;
  private readonly secrets = new Map<string, string>();
  private storage;
  private process;

  constructor(private readonly sim) {}

  get isInUse() {
    return this.engine !== undefined && !this.sim.timeline.sleep;
  }

  get settings() {
    return this.storage.settings.get();
  }

  recordOf({ handle }) {
    return this.storage.accounts.get().find((record) => record.handle === handle);
  }

  /** Leaves the files and the tokens of a user who has signed in before. */
  install() {
    const { disk, plan, accounts } = this.sim;
    const byHandle = (valueOf) =>
      Object.fromEntries(accounts.map((account) => [account.handle, valueOf(account)]));
    disk.put('accounts.json', {
      accounts: byHandle(({ server }) => ({ origin: server.url, personId: server.user.id })),
    });
    disk.put('settings.json', { ...plan.settings, accounts: byHandle(({ rules }) => rules) });
    for (const { handle, server } of accounts) this.secrets.set(tokenEntry(handle), server.token);
  }

  /** What a finished sign-in leaves behind. */
  signIn({ handle, server }) {
    const { journal, timeline } = this.sim;
    journal.note('user', 'signs in again');
    this.secrets.set(tokenEntry(handle), server.token);
    this.storage.accounts.update((records) =>
      records.map((record) => (record.handle === handle ? { ...record, signedInAt: timeline.wall } : record)),
    );
  }

  start() {
    const { timeline, disk, network, screen, dice, plan, journal } = this.sim;
    // One that is still quitting holds the lock that keeps a second from starting.
    if (this.process || timeline.sleep) return;
    journal.note('laptop', 'the app starts');
    const process = (this.process = timeline.spawn());
    const { clock } = process;
    const log = this.createLog();
    this.storage = openStorage({ disk: disk.portFor(process), clock, log, stateFolder: 'state' });
    // A crash may have lost the last change.
    for (const account of this.sim.accounts) {
      if (this.sim.has('rules')) account.checker.conditionsChanged();
      account.rules = this.settings.accounts[account.handle];
      if (this.sim.has('rules')) account.checker.conditionsChanged();
    }
    this.engine = createEngine({
      clock,
      log,
      random: dice.fork(),
      transport: network.portFor(process),
      storage: this.storage,
      keychain: this.keychainFor(process),
      banners: screen.portFor(process),
      timeZone: () => 'UTC',
      readOnly: plan.readOnly,
      isToldOfWakes: !plan.readOnly,
    });
    this.engine.setDesktopState(this.desktop);
    this.engine.start();
  }

  crash() {
    if (!this.engine) return;
    this.sim.journal.note('laptop', 'the app is killed');
    this.ended({ wasKilled: true });
  }

  async quit() {
    const { timeline, network, journal } = this.sim;
    if (!this.isInUse) return;
    journal.note('laptop', 'the app quits');
    const { engine } = this;
    this.engine = undefined;
    let hasStopped = false;
    void engine
      .stop()
      .then(() => this.storage.close())
      .then(() => (hasStopped = true));
    await timeline.run(LONGEST_QUIT_MS, () => hasStopped);
    const left = {
      timers: this.process.pendingTimers(),
      streams: network.openStreams.size,
      requests: network.requestsInFlight,
    };
    if (!hasStopped) journal.violate('stop', 'quitting takes too long');
    if (Object.values(left).some(Boolean)) journal.violate('stop', `left behind: ${JSON.stringify(left)}`);
    this.ended({ wasKilled: false });
  }

  /** Frames go on arriving for a moment, and lie in a buffer until the laptop wakes. */
  suspend() {
    const { timeline, network, dice, journal } = this.sim;
    if (timeline.sleep) return;
    const sleep = (timeline.sleep = { isCounted: dice.chance(0.5) });
    journal.note('laptop', `sleeps, and monotonic time ${sleep.isCounted ? 'runs on' : 'stands still'}`);
    timeline.after(dice.spread(10, 5 * SECOND_MS), () => {
      if (timeline.sleep === sleep) for (const stream of network.openStreams) stream.goHalfOpen();
    });
  }

  resume() {
    const { timeline, dice, journal } = this.sim;
    if (!timeline.sleep) return;
    timeline.sleep = undefined;
    const events = this.engine ? dice.between(0, 2) : 0;
    journal.note('laptop', `wakes, with ${events} events`);
    if (this.engine) journal.reach(events > 0 ? 'woke with an event' : 'woke without an event');
    for (let count = 0; count < events; count++)
      this.process.io(dice.spread(1, 2 * SECOND_MS), () => this.engine?.wake());
  }

  setDesktop(change) {
    this.sim.journal.note('laptop', JSON.stringify(change));
    Object.assign(this.desktop, change);
    this.engine?.setDesktopState(change);
  }

  setPopover(isOpen: boolean) {
    this.isPopoverOpen = isOpen;
    this.engine.setPopoverOpen(isOpen);
  }

  private ended({ wasKilled }) {
    const { timeline, network, accounts } = this.sim;
    this.engine = this.process = undefined;
    this.isPopoverOpen = false;
    timeline.kill();
    for (const stream of network.openStreams) stream.close();
    for (const { checker } of accounts) checker.processEnded(wasKilled);
  }

  private keychainFor({ io }) {
    const slowly = (work) => async (name: string, secret?: string) => {
      await new Promise((resolve) => io(this.sim.dice.spread(1, 200), resolve));
      if (this.isKeychainLocked) throw new KeychainError('locked');
      return work(name, secret);
    };
    return {
      get: slowly((name) => this.secrets.get(name)),
      set: slowly((name, secret) => void this.secrets.set(name, secret)),
      remove: slowly((name) => void this.secrets.delete(name)),
    };
  }

  private createLog() {
    const { journal } = this.sim;
    const write = (message, { account: _account, ...fields } = {}) => {
      const line = `${message} ${JSON.stringify(fields)}`;
      checkForSecrets(this.sim, 'the log', line);
      journal.note('log', line);
      if (message === 'woke') this.wokeAt = this.sim.timeline.now;
      return line;
    };
    return { info: write, warn: write, error: (...entry) => journal.violate('error', write(...entry)) };
  }
}
