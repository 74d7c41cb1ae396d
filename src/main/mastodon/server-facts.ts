import { SECOND_MS } from '../../shared/time.ts';
import { ApiError, failedWith } from './api-error.ts';
import type { ClientOptions } from './client-api.ts';
import { NODEINFO_TIMEOUT_MS, SERVER_FACTS_LIFE_MS } from './limits.ts';
import {
  type DisabledFeeds,
  type Instance,
  parseInstance,
  parseNodeInfoPath,
  parseSoftwareName,
  UNDESCRIBED,
} from './parse/instance.ts';
import { extrasOf, type Feature, type Quirks, quirksOf, UNNAMED } from './quirks.ts';
import { required, type Send } from './requester.ts';
import type { ServerInfo } from './types.ts';

const FIRST_RETRY_MS = 30 * SECOND_MS;

export interface Facts {
  info: ServerInfo;
  quirks: Quirks;
  streamingUrl: string | undefined;
  apiVersion: number;
  disabledFeeds: DisabledFeeds;
}

/** What the server says of itself. Once read, nobody waits for it again: it is renewed behind its users. */
export class ServerFacts {
  private facts: Facts | undefined;
  private reading: Promise<Facts> | undefined;
  private readAt = 0;
  private lifeMs = 0;
  private doubts = 0;

  constructor(
    private readonly options: Pick<ClientOptions, 'origin' | 'clock' | 'log' | 'streamHint' | 'onDescribed'>,
  ) {}

  get known(): Facts | undefined {
    return this.facts;
  }

  async get(send: Send, maxAgeMs = Infinity): Promise<Facts> {
    if (!this.facts) return this.renew(send);
    // Wall time, which runs on through sleep. A jump costs one request.
    if (Math.abs(this.options.clock.now() - this.readAt) >= Math.min(maxAgeMs, this.lifeMs)) {
      this.believeForAWhile();
      this.renew(send).catch(() => this.options.log.info('Server facts could not be renewed'));
    }
    return this.facts;
  }

  private believeFor(lifeMs: number): void {
    this.readAt = this.options.clock.now();
    this.lifeMs = lifeMs;
  }

  private believeForAWhile(): void {
    this.believeFor(Math.min(FIRST_RETRY_MS * 2 ** this.doubts++, SERVER_FACTS_LIFE_MS));
  }

  private renew(send: Send): Promise<Facts> {
    return (this.reading ??= this.read(send).finally(() => (this.reading = undefined)));
  }

  private async read(send: Send): Promise<Facts> {
    const described = await readInstance(send);
    if (!described.value && this.facts) return this.facts;
    const instance = described.value ?? UNDESCRIBED;
    const before = this.facts?.info;
    const named = instance.software
      ? { value: instance.software, certain: true }
      : await readSoftwareName(send);
    const isCertain = described.certain && named.certain;
    // A fault that hides the name has not changed the software since the last launch.
    const name = named.value ?? (isCertain || before ? undefined : this.options.streamHint?.software);
    // Other software names itself in its version or its source address.
    const software = name ?? before?.software ?? 'mastodon';
    const quirks = name ? quirksOf(name) : (this.facts?.quirks ?? UNNAMED);
    const has = (feature: Feature) => !quirks.lacks.includes(feature);
    const { version, maxCharacters, charactersPerUrl, streamingUrl, apiVersion, disabledFeeds } = instance;
    const info: ServerInfo = {
      software,
      version,
      domain: instance.domain ?? new URL(this.options.origin).host,
      maxCharacters,
      charactersPerUrl,
      countsCodePoints: quirks.countsCodePoints,
      can: {
        schedule: has('schedule'),
        bookmark: has('bookmark'),
        mute: has('mute'),
        muteThread: has('mute-thread'),
        clear: has('clear'),
        ...extrasOf(quirks, version),
      },
    };
    if (before?.version !== version) this.options.log.info('Server recognised', { software, version });
    if (isCertain) {
      this.doubts = 0;
      this.believeFor(SERVER_FACTS_LIFE_MS);
      this.options.onDescribed?.({ streamingUrl, software: named.value });
    } else {
      this.believeForAWhile();
    }
    return (this.facts = { info, quirks, streamingUrl, apiVersion, disabledFeeds });
  }
}

/** `certain` is false when a passing fault may have hidden a better answer. */
interface Lookup<Value> {
  value: Value;
  certain: boolean;
}

function isPassing({ failure, facts: { status = 0 } }: ApiError): boolean {
  return failure === 'network' || failure === 'rate-limited' || (status >= 500 && status !== 501);
}

/** The token goes along, as a server in limited federation shows itself to its users only. */
async function readInstance(send: Send): Promise<Lookup<Instance | undefined>> {
  const first = await askForInstance(send);
  if (first.value) return first;
  // A server that hides its description still has notifications. A captive portal has neither, but may just have ended.
  await confirmServerAnswers(send);
  return askForInstance(send);
}

async function askForInstance(send: Send): Promise<Lookup<Instance | undefined>> {
  let certain = true;
  for (const path of ['/api/v2/instance', '/api/v1/instance']) {
    try {
      return { value: required(parseInstance((await send({ path })).json)), certain };
    } catch (error) {
      if (!failedWith(error, 'gone', 'refused', 'unavailable')) throw error;
      if (isPassing(error) && path.includes('v1')) throw error;
      certain &&= !isPassing(error);
    }
  }
  return { value: undefined, certain: false };
}

async function readSoftwareName(send: Send): Promise<Lookup<string | undefined>> {
  const read = async (path: string) =>
    (await send({ path, anonymous: true, timeoutMs: NODEINFO_TIMEOUT_MS })).json;
  try {
    const path = parseNodeInfoPath(await read('/.well-known/nodeinfo'));
    return { value: path && parseSoftwareName(await read(path)), certain: true };
  } catch (error) {
    if (!(error instanceof ApiError) || error.facts.networkFailure === 'aborted') throw error;
    return { value: undefined, certain: !isPassing(error) };
  }
}

/** Rejects unless the one endpoint that every server has gives a proper answer. */
export async function confirmServerAnswers(send: Send): Promise<void> {
  const { json } = await send({ path: '/api/v1/notifications', query: { limit: 1 } });
  required(Array.isArray(json) || undefined);
}
