import type { Faults } from '../faults.ts';
import { refusalReply, unknownPath } from '../http/errors.ts';
import type { Front } from '../http/front.ts';
import { bearerToken, htmlPage, text, type Answer, type Reply, type Request } from '../http/messages.ts';
import { OUT_OF_SCOPE, Refusal } from '../model/refusal.ts';
import type { Person, WorldEvent } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { Connection, MISSING_SCOPE, readChannel, type Kind, type Peer } from './connection.ts';
import { carriesNotifications, messageFor } from './fan-out.ts';

export const STREAMING_PATH = '/api/v1/streaming';

const MALFORMED = [
  'not json',
  '{"event":"notification"',
  'null',
  '{"stream":["user"],"event":"notification","payload":"{broken"}',
  '{"stream":["user"],"event":"notification","payload":"{\\"id\\":null}"}',
  '{"stream":["user"],"event":"from_the_future","payload":"{}"}',
];
const MALFORMED_EVENTS = [
  'nonsense\n\n',
  'event: notification\ndata: {broken\n\n',
  'event: from_the_future\ndata: {}\n\n',
];

type Attach = (peer: Peer) => Connection;
type Admission = { refusal: Answer } | { attach: Attach };

export class Hub {
  private readonly open = new Set<Connection>();

  constructor(
    private readonly world: World,
    private readonly faults: Faults,
    private readonly front: Front,
    /** Answers a request that is no stream after all. */
    private readonly route: (request: Request, url: URL) => Reply,
  ) {
    world.listen((event) => this.publish(event));
  }

  get connections(): Connection[] {
    return [...this.open];
  }

  listening = (user?: Person) =>
    this.connections.some(
      (connection) =>
        !connection.silent &&
        connection.user === (user ?? connection.user) &&
        [...connection.channels.values()].some((channel) =>
          carriesNotifications(this.world, connection, channel),
        ),
    );

  cut = () => this.connections.forEach((connection) => connection.cut());
  silence = () => this.open.forEach((connection) => (connection.silent = true));
  sendRaw = (text: string) => this.open.forEach((connection) => connection.send(text));
  sendError = (error = MISSING_SCOPE, status = 401) =>
    this.open.forEach((connection) => connection.sendError(error, status));

  sendMalformed = () => {
    for (const connection of this.open) {
      for (const text of connection.kind === 'sse' ? MALFORMED_EVENTS : MALFORMED) connection.send(text);
    }
  };

  admit(kind: Kind, request: Request): Admission {
    let attach: Attach | undefined;
    const answer = this.front.pass(request, (url) => {
      try {
        const absent = this.absence(kind, request, url);
        if (absent) return absent;
        attach = this.authorize(kind, request, url);
        return text('', 'text/event-stream', kind === 'sse' ? 200 : 101);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const bare = kind === 'websocket' && this.world.profile.software === 'mastodon';
        if (!bare) return refusalReply(this.world, error, true);
        return text(
          '',
          'text/plain',
          error.status,
          this.world.since(4.3) ? { 'x-error-message': error.message } : {},
        );
      }
    });
    return attach && answer.fate === 'deliver' ? { attach } : { refusal: answer };
  }

  /** The reply when there is no such stream here. */
  private absence(kind: Kind, request: Request, url: URL): Reply | undefined {
    const { world, faults } = this;
    const { origin, streamingOrigin } = world.address;
    const path = url.pathname.replace(/\/$/, '');
    if (kind === 'websocket' && faults.refuseUpgrade)
      return htmlPage('Upgrade refused', '', faults.refuseUpgrade);
    if (!world.has(kind) || (kind === 'sse' && faults.noSse)) return unknownPath(world);
    const isStream =
      kind === 'websocket'
        ? path === STREAMING_PATH
        : path.startsWith(`${STREAMING_PATH}/`) && !path.endsWith('/health');
    const isWebHost = streamingOrigin !== origin && url.host === new URL(origin).host;
    return isStream && !isWebHost ? undefined : this.route(request, url);
  }

  private authorize(kind: Kind, request: Request, url: URL): Attach {
    const { world, faults } = this;
    const offered = {
      header: bearerToken(request),
      query: url.searchParams.get('access_token'),
      protocol: request.headers['sec-websocket-protocol'],
    };
    const place = world.profile.socketToken.find((candidate) => offered[candidate]);
    if (!place) throw new Refusal(401, 'Missing access token');
    const token = world.tokens.get(offered[place] ?? '');
    const user = token?.user;
    if (!token || !user || token.revoked || user.disabled) throw new Refusal(401, 'Invalid access token');
    if (world.profile.software === 'gotosocial' && place !== 'header' && !token.scopes.includes('read'))
      throw new Refusal(403, OUT_OF_SCOPE);

    const fields = new Map(url.searchParams);
    if (kind === 'sse') {
      fields.set('stream', url.pathname.slice(STREAMING_PATH.length).split('/').filter(Boolean).join(':'));
      readChannel(world, faults, token, (name) => fields.get(name));
    }
    return (peer) => {
      const connection: Connection = new Connection(world, faults, kind, token, user, peer, () =>
        this.open.delete(connection),
      );
      this.open.add(connection);
      if (fields.has('stream')) connection.subscribe((name) => fields.get(name));
      return connection;
    };
  }

  private publish(event: WorldEvent): void {
    for (const connection of this.connections) {
      const revoked =
        event.kind === 'revoked' &&
        event.token === connection.token &&
        !this.world.does('streams-outlive-token');
      if (revoked || (event.kind === 'disabled' && event.user === connection.user)) connection.close();
      for (const channel of connection.channels.values()) {
        const message = messageFor(this.world, connection, channel, event);
        if (message) connection.sendEvent(channel, ...message);
      }
    }
  }
}
