import { Faults } from './faults.ts';
import { Front } from './http/front.ts';
import type { Request } from './http/messages.ts';
import { createRouter } from './http/router.ts';
import { addUser } from './model/people.ts';
import type { Clock, Random } from './model/types.ts';
import { World } from './model/world.ts';
import { PROFILES, type ProfileName } from './profiles.ts';
import { pushNotification, type PushSender } from './push.ts';
import { accountRoutes } from './routes/accounts.ts';
import { collectionRoutes } from './routes/collections.ts';
import { consentRoutes } from './routes/consent.ts';
import { discoveryRoutes } from './routes/discovery.ts';
import { domainBlockRoutes } from './routes/domain-blocks.ts';
import { filterRoutes } from './routes/filters.ts';
import { groupRoutes } from './routes/groups.ts';
import { interactionRoutes } from './routes/interactions.ts';
import { listRoutes } from './routes/lists.ts';
import { markerRoutes } from './routes/markers.ts';
import { notificationRoutes } from './routes/notifications.ts';
import { oauthRoutes } from './routes/oauth.ts';
import { policyRoutes } from './routes/policy.ts';
import { postingRoutes } from './routes/posting.ts';
import { pushRoutes } from './routes/push.ts';
import { reportRoutes } from './routes/reports.ts';
import { statusRoutes } from './routes/statuses.ts';
import { timelineRoutes } from './routes/timelines.ts';
import { webRoutes } from './routes/web.ts';
import { createScript } from './script.ts';
import { Hub } from './streaming/hub.ts';

// The policy comes before the notifications, whose `:id` would match its paths.
const ROUTES = [
  policyRoutes,
  notificationRoutes,
  groupRoutes,
  interactionRoutes,
  markerRoutes,
  discoveryRoutes,
  oauthRoutes,
  consentRoutes,
  accountRoutes,
  statusRoutes,
  postingRoutes,
  filterRoutes,
  timelineRoutes,
  listRoutes,
  collectionRoutes,
  reportRoutes,
  domainBlockRoutes,
  pushRoutes,
  webRoutes,
].flat();

export interface StandinOptions {
  clock: Clock;
  random: Random;
  origin?: string;
  streamingOrigin?: string;
  domain?: string;
  profile?: ProfileName;
  username?: string;
  deliverPush?: PushSender;
}

export type Standin = ReturnType<typeof createStandin>;

/** The whole server, without sockets. */
export function createStandin(options: StandinOptions) {
  const { clock, random, origin = 'https://social.example', deliverPush } = options;
  const { streamingOrigin = origin, domain = new URL(origin).host } = options;
  const world = new World(
    clock,
    random,
    { origin, streamingOrigin, domain },
    PROFILES[options.profile ?? 'mastodon'],
  );
  const faults = new Faults(world.now, () => streams.cut());
  const front = new Front(world, faults);
  const route = createRouter(world, faults, ROUTES);
  const streams: Hub = new Hub(world, faults, front, route);
  const user = addUser(world, options.username ?? 'ada');
  const script = createScript(world, user);

  if (deliverPush) {
    world.vapidKey = deliverPush.publicKey;
    world.listen((event) => {
      if (event.kind === 'notification') pushNotification(world, deliverPush, event.notification);
    });
  }

  return {
    url: origin,
    streamingUrl: streamingOrigin,
    user,
    /** The first user's full handle. */
    account: `${user.username}@${domain}`,
    token: script.token(),
    world,
    script,
    faults,
    streams,
    requests: front.requests,
    handle: (request: Request) => front.pass(request, (url) => route(request, url)),
    get profile() {
      return world.profile;
    },
    /** An upgrade restarts the streaming server. The data stays. */
    setProfile: (name: ProfileName) => {
      world.profile = PROFILES[name];
      streams.cut();
    },
  };
}
