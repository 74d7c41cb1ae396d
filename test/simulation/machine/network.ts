import { htmlPage } from '../../../demo/http/messages.ts';
import { type HttpRequest, NetworkError, type Transport } from '../../../src/main/runtime/ports.ts';
import { SECOND_MS } from '../../../src/shared/time.ts';
import { OpenStream } from './open-stream.ts';

export const REQUEST_FAULTS = [
  'refused',
  'lost',
  'hung',
  'slow',
  'twice',
  '5xx',
  'proxy',
  'conflict',
] as const;

const PORTAL = htmlPage('Sign in to this network', '');
const LONGEST_WAY_OUT_MS = 3 * SECOND_MS;

/** Everything between the process and the servers. */
export class Network {
  /** `down` fails at once, `black hole` never answers, and `portal` answers everything with its own page. */
  condition: 'up' | 'down' | 'black hole' | 'portal' = 'up';
  isCalm = false;
  readonly openStreams = new Set<OpenStream>();
  requestsInFlight = 0;
  /** By endpoint, for the running process: whether it has worked, and who gave it a web page with which status. */
  private readonly endpoints = new Map<string, { hasWorked: boolean; pages: Map<number, string> }>();

  constructor(private readonly sim) {}

  portFor(process): Transport {
    this.requestsInFlight = 0;
    this.endpoints.clear();
    return {
      request: (request) => this.request(process, request),
      openSocket: (request, handlers) => new OpenStream(this.sim, process, 'websocket', request, handlers),
      openEventStream: (request, handlers) => new OpenStream(this.sim, process, 'sse', request, handlers),
      reset() {},
    };
  }

  /** Absent for the push relay. */
  accountAt({ host }: URL) {
    return this.sim.accounts.find(({ server }) => server.world.address.domain === host);
  }

  latency() {
    return this.sim.dice.spread(2, this.isCalm ? 40 : this.sim.plan.latencyMs);
  }

  strikes(fault: string) {
    return !this.isCalm && this.sim.dice.chance(this.sim.plan.faultRates[fault]);
  }

  /** What becomes of a request before the server sees it. */
  obstacle(url = '') {
    if (this.condition === 'black hole') return { fate: 'hang' };
    if (this.condition === 'portal' && url && this.isDeceptive(url, PORTAL.status, 'portal'))
      return { fate: 'cut' };
    if (this.condition === 'portal') return { ...PORTAL, body: Buffer.from(PORTAL.body), fate: 'deliver' };
    return this.condition === 'down' || this.strikes('refused') ? { fate: 'cut' } : undefined;
  }

  /** Has the stand-in spoil its next answer. */
  spoil(server, request: { method: string; url: string }) {
    const { dice } = this.sim;
    const writesMarker = request.method === 'POST' && request.url.endsWith('/markers');
    if (this.strikes('5xx')) server.faults.fail(dice.pick([500, 502, 503]));
    else if (this.strikes('proxy')) server.faults.proxyPage(this.proxyStatus(request.url));
    else if (this.strikes('lost')) server.faults.loseReply();
    else if (this.strikes('hung')) server.faults.hang();
    else if (this.strikes('slow')) server.faults.delay(dice.spread(500, 25 * SECOND_MS));
    else if (writesMarker && this.strikes('conflict')) server.faults.markerConflict();
  }

  private endpointOf(url: string) {
    const [name] = url.split('?');
    if (!this.endpoints.has(name)) this.endpoints.set(name, { hasWorked: false, pages: new Map() });
    return this.endpoints.get(name);
  }

  /**
   * An endpoint that has only ever given the same page twice cannot be told from one that the server lacks.
   * A portal may repeat its own, as no proper answer comes in between.
   */
  private isDeceptive(url: string, status: number, source: 'proxy' | 'portal') {
    const { hasWorked, pages } = this.endpointOf(url);
    const earlier = pages.get(status);
    if (!hasWorked && earlier && (earlier === 'proxy' || source === 'proxy')) return true;
    pages.set(status, source);
    return false;
  }

  private proxyStatus(url: string) {
    const status = this.sim.dice.pick([200, 401, 403, 404, 502, 504]);
    return this.isDeceptive(url, status, 'proxy') ? 502 : status;
  }

  private request({ io }, request: HttpRequest) {
    const { timeline, journal, dice, relay } = this.sim;
    const url = new URL(request.url);
    const account = this.accountAt(url);
    const wire = account?.checker.wire;
    const exchange = wire?.sent(request, url);
    const note = (what) => journal.note('http', () => `${this.describe(request, url)} ${what}`);
    this.requestsInFlight++;

    return new Promise((resolve, reject) => {
      let isOver = false;
      const finish = (answer) => {
        if (isOver) return;
        isOver = true;
        this.requestsInFlight--;
        stopTimeout();
        note(`-> ${answer.status ?? answer}`);
        if (typeof answer === 'string') {
          wire?.failed();
          return reject(new NetworkError(answer));
        }
        if (answer.status === 200 && answer.headers['content-type']?.includes('json'))
          this.endpointOf(request.url).hasWorked = true;
        wire?.answered(exchange, answer);
        resolve(answer);
      };
      const stopTimeout = io(request.timeoutMs, () => finish('timeout'));
      request.signal?.addEventListener('abort', () => finish('aborted'));

      const wayOutMs = this.strikes('slow') ? dice.spread(100, LONGEST_WAY_OUT_MS) : this.latency();
      timeline.after(wayOutMs, () => {
        const answer =
          this.obstacle(request.url) ?? (account ? this.serve(account, request, exchange) : relay.answer());
        if (request.method !== 'GET') note(`arrives: ${answer.status ?? ''} ${answer.fate}`);
        if (answer.fate === 'hang') return;
        timeline.after(this.latency() + (answer.delayMs ?? 0), () =>
          io(0, () => finish(answer.fate === 'cut' ? 'cut' : answer)),
        );
      });
    });
  }

  private describe({ method, body = '' }: HttpRequest, url: URL) {
    // No seed decides a topic or the keys of a subscription.
    if (!this.accountAt(url)) return `${method} to the relay`;
    const host = this.sim.accounts.length > 1 ? url.host : '';
    const query = decodeURIComponent(url.search).replace(/&supported_types.*/, '');
    return `${method} ${host}${url.pathname}${query} ${url.pathname.includes('/push/') ? '' : body}`.trim();
  }

  private serve({ server, checker, journal, failingPaths }, request: HttpRequest, exchange) {
    return checker.wire.serving(exchange, () => {
      if (failingPaths.has(exchange.url.pathname)) {
        server.faults.fail(500);
        return server.handle(request);
      }
      if (request.method !== 'GET' && this.strikes('twice')) server.handle(request);
      this.spoil(server, request);
      const answer = server.handle(request);
      if (request.method !== 'GET' && answer.status === 200 && answer.fate !== 'deliver')
        journal.reach('the reply to a write was lost');
      return answer;
    });
  }
}
