/** Watches requests and answers: promise 4, what writes may destroy, and manners towards the server. */
import { SECOND_MS } from '../../../src/shared/time.ts';
import { higher, isAtOrBelow } from './facts.ts';

const LONGEST_SILENCE_MS = 45 * SECOND_MS;
/** A write must rest on a reading that was asked for no longer ago than this. */
const READING_FRESH_MS = 8 * SECOND_MS;
const LIST_PATH = /^\/api\/v[12](_alpha)?\/notifications$/;

const personIdsIn = (url: URL) =>
  url.pathname.endsWith('/relationships') ? url.searchParams.getAll('id[]') : [];

export class Wire {
  newestFetchedId: string | undefined;
  requestCount = 0;
  wasRateLimited = false;
  readonly fetchedRequests = new Set();
  /** The people whose relationship the app has asked for, and has not been told. */
  readonly unansweredIds = new Set<string>();
  /** The highest marker that the running process has been told of. */
  toldMarker: string | undefined;
  /** The same, without the answers that it may have given up on because another request failed meanwhile. */
  heededMarker: string | undefined;
  private failedAt = -Infinity;
  /** In true time: when it last asked for the marker and got an answer, and when that came. */
  markerAskedAt = -Infinity;
  markerHeardAt = -Infinity;
  /** The newest moment of the server that a first page of notifications has shown to it. */
  private listKnownAt = -Infinity;
  private heldUntil = -Infinity;
  private answeredAt = -Infinity;
  private processEndedAt = -Infinity;

  constructor(
    private readonly sim,
    private readonly facts,
    private readonly decisions,
  ) {}

  /** A new token has a budget of its own. */
  signedIn() {
    this.heldUntil = -Infinity;
  }

  /** What was fetched and has survived has still been seen. */
  forgetRestored() {
    const survivors = this.sim.server.user.notifications;
    this.newestFetchedId = survivors.findLast(({ id }) => isAtOrBelow(id, this.newestFetchedId))?.id;
    this.toldMarker = this.heededMarker = undefined;
  }

  processEnded() {
    this.processEndedAt = this.sim.timeline.now;
    this.toldMarker = this.heededMarker = undefined;
    this.markerAskedAt = this.markerHeardAt = this.listKnownAt = this.heldUntil = -Infinity;
  }

  sent({ method, headers, body }, url: URL) {
    const { timeline, journal, plan, checker, laptop } = this.sim;
    const token = headers.authorization?.replace('Bearer ', '');
    this.requestCount++;
    for (const id of personIdsIn(url)) this.unansweredIds.add(id);
    // An answer can be what shows the app that it has slept, and it wakes before it reads that answer.
    const hasReadAnswers = timeline.now !== this.answeredAt || timeline.now !== laptop.wokeAt;
    checker.signIn.sent(token, url.pathname, hasReadAnswers);
    if (plan.readOnly && method !== 'GET') journal.violate('read only', `${method} ${url.pathname}`);
    if (timeline.now < this.heldUntil && hasReadAnswers)
      journal.violate('rate limit', `${url.pathname} is sent before the reset`);
    const { toldMarker, markerAskedAt, listKnownAt } = this;
    return { method, url, token, body, sentAt: timeline.now, toldMarker, markerAskedAt, listKnownAt };
  }

  serving(exchange, serve) {
    const { server, timeline, checker } = this.sim;
    const path = exchange.url.pathname;
    if (exchange.method === 'GET') {
      exchange.knownAt = Math.min(timeline.now, server.faults.replicaTime);
      exchange.newestId = server.user.notifications.findLast(
        ({ filtered, committedAt }) => !filtered && committedAt <= exchange.knownAt,
      )?.id;
      exchange.requests = [...server.user.requests];
      return serve();
    }
    if (path === '/api/v1/statuses') return checker.posting.serving(exchange.body, serve);
    if (path.endsWith('favourite') && exchange.sentAt <= this.processEndedAt)
      this.decisions.dropTopic(path.split('/')[4]);
    const { marker, highestMarker } = this.facts;
    const before = [...server.user.notifications];
    const answer = serve();
    const isForLost = this.facts.marker !== marker && this.facts.noteMarkerOnLostId(exchange.listKnownAt);
    this.facts.catchUp();
    if (this.facts.marker !== marker && !isForLost) this.checkMarkerWrite(exchange, marker, highestMarker);
    if (/notifications\/(?!requests).*dismiss$/.test(path)) this.checkDismissal(exchange, before);
    return answer;
  }

  answered({ method, url, token, sentAt, knownAt, newestId, requests }, { status, headers, body }) {
    const { timeline, journal, checker } = this.sim;
    this.answeredAt = timeline.now;
    if (status === 401 && headers['content-type']?.includes('json')) checker.signIn.refused(token);
    if (status === 409) journal.reach('a marker write met a conflict');
    if (status === 429) {
      // Without the server's date, a laptop whose clock is wrong cannot tell when that is.
      if (headers.date || timeline.wallLeadMs === 0)
        this.heldUntil = Date.parse(headers['x-ratelimit-reset']);
      this.wasRateLimited = true;
      journal.reach('rate limited');
    }
    const isSuccess = status === 200 && headers['content-type'].includes('json');
    if (!isSuccess) this.failed();
    if (!isSuccess || method !== 'GET') return;
    for (const id of personIdsIn(url)) this.unansweredIds.delete(id);
    if (url.pathname === '/api/v1/markers') {
      const told = JSON.parse(body).notifications?.last_read_id;
      const marker = this.facts.strayIds.has(told) ? undefined : told;
      this.toldMarker = higher(marker, this.toldMarker);
      if (this.failedAt < sentAt) this.heededMarker = higher(marker, this.heededMarker);
      this.markerAskedAt = Math.max(this.markerAskedAt, sentAt);
      this.markerHeardAt = timeline.now;
    } else if (url.pathname.startsWith('/api/v1/timelines/')) {
      if (JSON.parse(body).length === 0) checker.watched.timelineEnded(url.pathname);
    } else if (url.pathname.endsWith('/requests')) {
      for (const request of requests) this.fetchedRequests.add(request);
    } else if (LIST_PATH.test(url.pathname)) {
      if (!['max_id', 'account_id', 'exclude_types[]'].some((name) => url.searchParams.has(name))) {
        this.newestFetchedId = higher(newestId, this.newestFetchedId);
        this.listKnownAt = knownAt;
      }
      if (url.searchParams.has('max_id')) journal.reach('walked back past the first page');
      if (url.searchParams.has('exclude_types[]')) journal.reach('looked for the important types alone');
    }
  }

  failed() {
    this.failedAt = this.sim.timeline.now;
  }

  checkSilence({ heardAt }) {
    const { timeline, journal } = this.sim;
    const silentMs = timeline.uptime - (heardAt ?? Infinity);
    if (silentMs > LONGEST_SILENCE_MS) journal.violate('silent stream', `kept for ${silentMs} ms`);
    else if (silentMs > LONGEST_SILENCE_MS - 5 * SECOND_MS) journal.reach('a silent stream was replaced');
  }

  private checkMarkerWrite({ sentAt, toldMarker, markerAskedAt }, before, highestBefore) {
    const { journal } = this.sim;
    const written = this.facts.marker;
    journal.reach('the marker was written');
    if (written === undefined) return journal.violate('marker too far', 'a stray marker is written back');
    if (isAtOrBelow(written, before)) {
      const couldNotKnow = !isAtOrBelow(written, toldMarker) && sentAt - markerAskedAt <= READING_FRESH_MS;
      if (couldNotKnow) return journal.reach('allowed: a write came between our read and write');
      return journal.violate('marker back', `moved from ${before} to ${written}`);
    }
    const passed = this.facts
      .listed()
      .find(
        (fact) =>
          isAtOrBelow(fact.id, written) &&
          !isAtOrBelow(fact.id, highestBefore) &&
          !this.decisions.mayBeRead(fact),
      );
    if (passed) journal.violate('marker too far', `${written} passes ${passed.id}, which nobody has read`);
  }

  /** A group goes as a whole, and with it any member that came after the last look. */
  private checkDismissal({ listKnownAt, sentAt }, before) {
    const { server, journal } = this.sim;
    const left = new Set(server.user.notifications);
    for (const { id, committedAt } of before.filter((notification) => !left.has(notification))) {
      if (this.decisions.mayBeDismissed(this.facts.byId.get(id)))
        journal.reach('a dismissal reached the server');
      else if (committedAt >= listKnownAt)
        journal.reach('allowed: a member joined a group as it was dismissed');
      else
        journal.violate(
          'destroyed',
          `${id} was dismissed unseen by a request of ${this.sim.timeline.now - sentAt} ms ago`,
        );
    }
  }
}
