import { actionEndpoints } from './api/actions.ts';
import type { ApiContext } from './api/context.ts';
import { Dismisser } from './api/dismiss.ts';
import { groupEndpoints } from './api/groups.ts';
import { moderationEndpoints } from './api/moderation.ts';
import { notificationEndpoints } from './api/notifications.ts';
import { peopleEndpoints } from './api/people.ts';
import { postEndpoints } from './api/posts.ts';
import { pushEndpoints } from './api/push.ts';
import { requestEndpoints } from './api/requests.ts';
import { timelineEndpoints } from './api/timelines.ts';
import type { Api, Client, ClientOptions, StreamHint } from './client-api.ts';
import { Features } from './features.ts';
import { SERVER_FACTS_SHORT_LIFE_MS } from './limits.ts';
import type { Priority } from './rate-limiter.ts';
import { Requester, type Send } from './requester.ts';
import { ServerFacts } from './server-facts.ts';
import { openStream } from './stream/stream.ts';

/** One account's way to its server. Nothing is sent until a call is made. */
export function createClient(options: ClientOptions): Client {
  const facts = new ServerFacts(options);
  const requester = new Requester(options, () => facts.known?.quirks);
  const features = new Features(facts, options);
  const dismisser = new Dismisser();
  let unusedHint = options.streamHint;
  const serverNow = () => requester.serverNow();
  const sendAs =
    (priority: Priority): Send =>
    (request) =>
      requester.send(priority, request);

  function createApi(send: Send): Api {
    const context: ApiContext = { send, facts, features, log: options.log, serverNow };
    return {
      server: async () => (await facts.get(send)).info,
      dismiss: (target) => dismisser.dismiss(context, target),
      ...notificationEndpoints(context),
      ...groupEndpoints(context),
      ...requestEndpoints(context),
      ...peopleEndpoints(context),
      ...moderationEndpoints(context),
      ...postEndpoints(context),
      ...actionEndpoints(context),
      ...timelineEndpoints(context),
      ...pushEndpoints(context),
    };
  }

  async function factsForStream() {
    requester.requireSignedIn();
    // An upgrade drops the stream, so a new one is a good time to look.
    return facts.get(sendAs('foreground'), SERVER_FACTS_SHORT_LIFE_MS);
  }

  /** Only for the first stream. After a failure it is better to wait for the server's own word. */
  function usableHint(): StreamHint | undefined {
    const hint = facts.known ? undefined : unusedHint;
    unusedHint = undefined;
    return hint;
  }

  return {
    foreground: createApi(sendAs('foreground')),
    background: createApi(sendAs('background')),
    openStream: (transport, handlers) =>
      openStream(transport, { ...options, serverNow, streamHint: usableHint() }, factsForStream, handlers),
    knownServer: () => facts.known?.info,
    limitedUntil: () => requester.limitedUntil(),
    serverNow,
    abortAll: () => requester.abortAll(),
    close: () => requester.close(),
  };
}
