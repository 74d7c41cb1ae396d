import * as v from 'valibot';
import { UPDATE_FAILURES, type UpdatesView } from '../../shared/about.ts';
import { DAY_MS, HOUR_MS } from '../../shared/time.ts';
import type { Clock, Log, Random, Transport } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import { Timer } from '../runtime/timer.ts';
import type { Storage, StoredDocument } from '../storage/storage-api.ts';
import { fetchFeed, releaseSchema } from './feed.ts';
import { offerOf, type ThisCopy } from './offer.ts';

/** Timers stand still while the machine sleeps, so a long wait is made of short ones that read the date. */
const LOOK_INTERVAL_MS = HOUR_MS;
/** Added at random, as a fixed second of the day would tell one user from another. */
const SPREAD_MS = HOUR_MS;

const stateSchema = v.object({
  dueAt: v.optional(v.number(), 0),
  /** Tries since the last success. */
  tries: v.optional(v.pipe(v.number(), v.minValue(0)), 0),
  checkedAt: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15))),
  failure: v.optional(v.picklist(UPDATE_FAILURES)),
  latest: v.optional(releaseSchema),
  dismissedVersion: v.optional(v.string()),
});
type State = v.InferOutput<typeof stateSchema>;

interface CheckerParts {
  copy: ThisCopy;
  clock: Clock;
  random: Random;
  transport: Pick<Transport, 'request'>;
  storage: Pick<Storage, 'settings' | 'openDocument'>;
  log: Log;
}

/** Reads the feed once a day while the setting says so, and remembers what it said. It downloads no release. */
export class UpdateChecker {
  private readonly document: StoredDocument<State>;
  private readonly timer: Timer;
  private readonly changed = new Signal();
  readonly listen = this.changed.listen;
  private state: State;
  private running: { done: Promise<void>; abort: AbortController; isByHand: boolean } | undefined;

  constructor(private readonly parts: CheckerParts) {
    this.timer = new Timer(parts.clock);
    this.document = parts.storage.openDocument({ kind: 'updates', version: 1, schema: stateSchema });
    this.state = this.document.loaded ?? v.parse(stateSchema, {});
  }

  view(): UpdatesView {
    const { copy } = this.parts;
    const { checkedAt, failure, latest, dismissedVersion } = this.state;
    const offer = latest && offerOf(latest, copy);
    return {
      host: new URL(copy.releasesUrl).host,
      isChecking: this.running !== undefined,
      checkedAt,
      failure,
      release: offer && { ...offer, isDismissed: offer.version === dismissedVersion },
    };
  }

  /** Starts or ends the daily check, as the setting says. Resolves when a check that was due has ended. */
  async followSetting(): Promise<void> {
    const { storage, clock } = this.parts;
    if (storage.settings.get().checkForUpdates !== 'daily') {
      this.timer.clear();
      if (!this.running?.isByHand) this.running?.abort.abort();
      return;
    }
    this.timer.setNoLaterThan(LOOK_INTERVAL_MS, () => void this.followSetting());
    const waitMs = this.state.dueAt - clock.now();
    // A longer wait than any that is ever set means that the clock has been put back.
    if (waitMs <= 0 || waitMs > DAY_MS + SPREAD_MS) await this.check(false);
    else this.timer.setNoLaterThan(waitMs, () => void this.followSetting());
  }

  /** At the user's word, so whatever the setting says. */
  checkNow(): Promise<void> {
    return this.check(true);
  }

  dismiss(version: string): void {
    this.change({ dismissedVersion: version });
  }

  private check(isByHand: boolean): Promise<void> {
    if (!this.running) {
      const abort = new AbortController();
      const done = this.readFeed(abort.signal).finally(() => {
        this.running = undefined;
        this.changed.emit();
      });
      this.running = { done, abort, isByHand };
      this.changed.emit();
    }
    return this.running.done;
  }

  private async readFeed(signal: AbortSignal): Promise<void> {
    const { copy, clock, random, transport, log } = this.parts;
    const after = (waitMs: number) => clock.now() + waitMs + Math.floor(random.fraction() * SPREAD_MS);
    const { tries } = this.state;
    // Saved as a failure first, so that an app which keeps restarting does not keep asking.
    this.change({ tries: tries + 1, dueAt: after(Math.min(DAY_MS, HOUR_MS * 2 ** tries)) });
    await this.document.flush();

    const result = await fetchFeed(transport, copy.releasesUrl, signal);
    if (signal.aborted) return;
    if ('failure' in result) {
      log.warn('the update check failed', { failure: result.failure });
      this.change({ failure: result.failure });
    } else {
      const latest = result.release;
      this.change({ latest, checkedAt: clock.now(), failure: undefined, tries: 0, dueAt: after(DAY_MS) });
    }
  }

  private change(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    this.document.save(() => this.state);
    this.changed.emit();
  }
}
