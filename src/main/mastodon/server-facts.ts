import type { ClientOptions } from './client-api.ts';
import { ApiError, failedWith } from './api-error.ts';
import { NODEINFO_TIMEOUT_MS, SERVER_FACTS_LIFE_MS, SERVER_FACTS_SHORT_LIFE_MS } from './limits.ts';
import { type Instance, parseInstance, parseNodeInfoPath, parseSoftwareName } from './parse/instance.ts';
import { type Feature, type Quirks, quirksOf } from './quirks.ts';
import { required, type Send } from './requester.ts';
import type { ServerInfo } from './types.ts';

export interface Facts {
  info: ServerInfo;
  quirks: Quirks;
  streamingUrl: string | undefined;
  apiVersion: number;
}

/** What the server says of itself. Once read, nobody waits for it again: it is renewed behind its users. */
export class ServerFacts {
  private facts: Facts | undefined;
  private reading: Promise<Facts> | undefined;
  private readAt = 0;
  private lifeMs = 0;

  constructor(private readonly options: Pick<ClientOptions, 'origin' | 'clock' | 'log'>) {}

  get known(): Facts | undefined {
    return this.facts;
  }

  async get(send: Send, maxAgeMs = Infinity): Promise<Facts> {
    if (!this.facts) return this.renew(send);
    // Wall time, which runs on through sleep. A jump costs one request.
    if (Math.abs(this.options.clock.now() - this.readAt) >= Math.min(maxAgeMs, this.lifeMs)) {
      this.believeFor(SERVER_FACTS_SHORT_LIFE_MS);
      this.renew(send).catch(() => this.options.log.info('Server facts could not be renewed'));
    }
    return this.facts;
  }

  private believeFor(lifeMs: number): void {
    this.readAt = this.options.clock.now();
    this.lifeMs = lifeMs;
  }

  private renew(send: Send): Promise<Facts> {
    return (this.reading ??= this.read(send).finally(() => (this.reading = undefined)));
  }

  private async read(send: Send): Promise<Facts> {
    const { instance, certain } = await readInstance(send);
    const before = this.facts?.info;
    const named = instance.software ?? (await readSoftwareName(send));
    // Other software names itself in its version or its source address.
    const software = named ?? before?.software ?? 'mastodon';
    const quirks = quirksOf(software);
    const has = (feature: Feature) => !quirks.lacks.includes(feature);
    const { version, maxCharacters, charactersPerUrl, streamingUrl, apiVersion } = instance;
    const info: ServerInfo = {
      software,
      version,
      domain: instance.domain ?? new URL(this.options.origin).host,
      maxCharacters,
      charactersPerUrl,
      can: {
        schedule: has('schedule'),
        bookmark: has('bookmark'),
        muteThread: has('mute-thread'),
        clear: has('clear'),
      },
    };
    if (before?.version !== version) this.options.log.info('Server recognised', { software, version });
    const guessed = named === undefined && before === undefined;
    this.believeFor(certain && !guessed ? SERVER_FACTS_LIFE_MS : SERVER_FACTS_SHORT_LIFE_MS);
    return (this.facts = { info, quirks, streamingUrl, apiVersion });
  }
}

const lacksEndpoint = (error: unknown): error is ApiError =>
  failedWith(error, 'gone', 'refused', 'unavailable');

/** The token goes along, as a server in limited federation shows itself to its users only. */
async function readInstance(send: Send): Promise<{ instance: Instance; certain: boolean }> {
  const read = async (path: string) => required(parseInstance((await send({ path })).json));
  try {
    return { instance: await read('/api/v2/instance'), certain: true };
  } catch (error) {
    if (!lacksEndpoint(error)) throw error;
    const { status = 0 } = error.facts;
    return { instance: await read('/api/v1/instance').catch(assumeStock), certain: status <= 501 };
  }
}

/** A server that hides its description still has notifications. */
function assumeStock(error: unknown): Instance {
  if (!failedWith(error, 'gone', 'refused')) throw error;
  return required(parseInstance({ version: 'unknown' }));
}

async function readSoftwareName(send: Send): Promise<string | undefined> {
  const read = async (path: string) =>
    (await send({ path, anonymous: true, timeoutMs: NODEINFO_TIMEOUT_MS })).json;
  try {
    const path = parseNodeInfoPath(await read('/.well-known/nodeinfo'));
    return path === undefined ? undefined : parseSoftwareName(await read(path));
  } catch (error) {
    if (error instanceof ApiError && error.facts.networkFailure !== 'aborted') return undefined;
    throw error;
  }
}
