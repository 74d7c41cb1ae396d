import { BoundedMap } from '../../shared/bounded-map.ts';
import { MINUTE_MS } from '../../shared/time.ts';
import { ApiError, failedWith } from './api-error.ts';
import type { ClientOptions } from './client-api.ts';
import { SERVER_FACTS_LIFE_MS } from './limits.ts';
import { type Feature, isKnownSoftware } from './quirks.ts';
import { required, type Send } from './requester.ts';
import { confirmServerAnswers, type ServerFacts } from './server-facts.ts';

const MAX_FINDINGS = 200;
/** An unsteady proxy can pass for a server that lacks something. Each time it is said again, it is believed for longer. */
const FIRST_BELIEF_MS = MINUTE_MS;
const BELIEF_GROWTH = 6;
/** A page never stands for the lack of these, which would switch off a rule of the user's. */
const IN_ALL_KNOWN_SOFTWARE: Feature[] = ['relationships'];

/** `variant` tells apart the endpoints of one feature, which a server can have or lack one by one. */
export interface Probe {
  feature: Feature;
  variant?: string;
  /** The request names a record, so a 404 may be about that record alone. */
  namesRecord?: boolean;
}

interface Finding {
  present: boolean;
  at: number;
  lifeMs: number;
  version: string | undefined;
}

/** Finds out what a server has by trying, and remembers what it lacks. */
export class Features {
  private readonly findings = new BoundedMap<string, Finding>(MAX_FINDINGS);

  constructor(
    private readonly facts: ServerFacts,
    private readonly options: Pick<ClientOptions, 'clock' | 'log'>,
  ) {}

  /** `undefined` until it has been tried, and again after an upgrade or some hours. */
  has(probe: Probe): boolean | undefined {
    const finding = this.findings.get(keyOf(probe));
    if (!finding || finding.version !== this.facts.known?.info.version) return undefined;
    const isOld = Math.abs(this.options.clock.now() - finding.at) >= finding.lifeMs;
    return finding.present || (isOld ? undefined : false);
  }

  record(probe: Probe, present: boolean, lifeMs = SERVER_FACTS_LIFE_MS): void {
    const key = keyOf(probe);
    if (!present) this.options.log.info('The server lacks a feature', { feature: probe.feature });
    this.findings.set(key, {
      present,
      at: this.options.clock.now(),
      lifeMs,
      version: this.facts.known?.info.version,
    });
  }

  /** `call` gives `undefined` for an answer of the wrong shape. This gives it for a feature, or a record, that is absent. */
  async attempt<Value>(
    send: Send,
    probe: Probe,
    call: () => Promise<Value | undefined>,
  ): Promise<Value | undefined> {
    const { quirks } = await this.facts.get(send);
    if (quirks.misleads.includes(probe.feature) || this.has(probe) === false) return undefined;
    const expected = quirks.lacks.includes(probe.feature);
    let doubted: ApiError | undefined;
    for (;;) {
      try {
        const value = required(await call());
        this.record(probe, true);
        return value;
      } catch (error) {
        if (!couldMeanAbsent(error, expected)) throw error;
        const isPlain = error.failure === 'gone';
        // Only software that we know to lack the feature can be taken to mean that.
        if (isPlain && probe.namesRecord && !(expected && isKnownSoftware(quirks))) return undefined;
        const hasWorked = this.has(probe) === true;
        const isSurelyThere = IN_ALL_KNOWN_SOFTWARE.includes(probe.feature) && isKnownSoftware(quirks);
        if (hasWorked ? !isPlain : isSurelyThere && error.failure === 'unavailable') throw error;
        // Unlike answers settle nothing, and callers would take a 403 or a 404 as the server's last word.
        if (doubted && doubted.facts.status !== error.facts.status)
          throw new ApiError('unavailable', error.facts);
        if (doubted || (!hasWorked && (isPlain || expected))) {
          this.record(probe, false, isPlain || expected ? undefined : this.nextBeliefMs(probe));
          return undefined;
        }
        // A web page or a 403 can say "no such thing", but it is also how a captive portal or a frozen
        // account answers everything. It counts only when the same comes before and after a proper answer.
        doubted = error;
        await confirmServerAnswers(send);
      }
    }
  }

  private nextBeliefMs(probe: Probe): number {
    const earlier = this.findings.get(keyOf(probe));
    if (!earlier || earlier.present) return FIRST_BELIEF_MS;
    return Math.min(earlier.lifeMs * BELIEF_GROWTH, SERVER_FACTS_LIFE_MS);
  }
}

const keyOf = ({ feature, variant = '' }: Probe): string => `${feature} ${variant}`;

function couldMeanAbsent(error: unknown, expected: boolean): error is ApiError {
  if (!failedWith(error, 'gone', 'refused', 'unavailable')) return false;
  const { status = 0 } = error.facts;
  return status === 500 ? expected : status !== 408 && status <= 501;
}
