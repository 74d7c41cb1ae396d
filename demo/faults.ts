import { STATUS_CODES } from 'node:http';
import { htmlPage, json, type Answer, type Reply } from './http/messages.ts';

interface Match {
  /** A prefix or a pattern. */
  path?: string | RegExp;
  method?: string;
  times?: number;
}

interface Effect {
  /** Given in place of doing the work. */
  reply?: Reply;
  fate?: Answer['fate'];
  delayMs?: number;
}

class Switches {
  latencyMs = 0;
  replicaLagMs = 0;
  subscribeDelayMs = 0;
  /** The status for every WebSocket upgrade. */
  refuseUpgrade: number | undefined = undefined;
  noSse = false;
  refusedStreams: string[] = [];
  unlimited = false;
  /** A request on a connection that has been used before is cut unread. */
  cutReusedConnections = false;
  closedFederation = false;
  limitedUntil = 0;
}

export class Faults extends Switches {
  private rules: (Match & { times: number; effect: Effect })[] = [];
  private isDown = false;

  constructor(
    private readonly now: () => number,
    private readonly cutStreams: () => void,
  ) {
    super();
  }

  get outage(): boolean {
    return this.isDown;
  }

  set outage(isDown: boolean) {
    this.isDown = isDown;
    if (isDown) this.cutStreams();
  }

  /** The newest moment that the read replica knows of. */
  get replicaTime(): number {
    return this.replicaLagMs > 0 ? this.now() - this.replicaLagMs : Infinity;
  }

  respond = (reply: Partial<Reply>, match?: Match) => this.add({ reply: { ...json({}), ...reply } }, match);
  fail = (status = 500, match?: Match) => this.respond(json({ error: STATUS_CODES[status] }, status), match);
  proxyPage = (status = 502, match?: Match) =>
    this.respond(htmlPage(`${status} ${STATUS_CODES[status]}`, '<hr>proxy', status), match);
  loseReply = (match?: Match) => this.add({ fate: 'cut' }, match);
  hang = (match?: Match) => this.add({ fate: 'hang' }, match);
  delay = (delayMs: number, match?: Match) => this.add({ delayMs }, match);

  markerConflict = (times = 1) =>
    this.respond(json({ error: 'Conflict during update, please try again' }, 409), {
      method: 'POST',
      path: '/api/v1/markers',
      times,
    });

  rateLimit = (durationMs: number) => {
    this.limitedUntil = this.now() + durationMs;
  };

  heal = () => {
    Object.assign(this, new Switches());
    this.rules = [];
    this.isDown = false;
  };

  /** Uses up one turn of the oldest rule that matches. */
  take(method: string, requestPath: string): Effect {
    const rule = this.rules.find(
      ({ path = '', method: wanted = method }) =>
        wanted === method &&
        (typeof path === 'string' ? requestPath.startsWith(path) : path.test(requestPath)),
    );
    if (!rule || this.isDown) return {};
    if (--rule.times <= 0) this.rules = this.rules.filter((other) => other !== rule);
    return rule.effect;
  }

  private add(effect: Effect, match: Match = {}): void {
    this.rules.push({ ...match, times: match.times ?? 1, effect });
  }
}
