import { htmlPage, json, text, type Reply } from '../http/messages.ts';
import { SHORT_PAGE, paged } from '../http/paging.ts';
import { postLimitHeaders, spendPost } from '../http/rate-limits.ts';
import { needing, signedIn, type UserCall } from '../http/route.ts';
import { publish } from '../model/posts.ts';
import { Refusal, found, invalid } from '../model/refusal.ts';
import { LEAST_NOTICE_MS, schedule, unschedule } from '../model/schedule.ts';
import { countCharacters, formatText } from '../model/text.ts';
import { HOUR_MS, iso } from '../model/time.ts';
import type { Post, PostOptions, ScheduledPost } from '../model/types.ts';
import { accountJson } from '../wire/account.ts';
import { statusJson } from '../wire/status.ts';
import { readPostOptions } from './post-options.ts';
import { visiblePost } from './statuses.ts';

const SCHEDULED = '/api/v1/scheduled_statuses';

function scheduledJson({ id, at, text, options, app, idempotencyKey }: ScheduledPost) {
  const params = {
    text,
    poll: null,
    media_ids: null,
    scheduled_at: null,
    language: options.language ?? null,
    sensitive: options.sensitive ?? null,
    visibility: options.visibility ?? null,
    spoiler_text: options.spoiler ?? null,
    idempotency: idempotencyKey ?? null,
    application_id: Number(app.id),
    in_reply_to_id: options.replyTo?.id ?? null,
    with_rate_limit: false,
    ...(options.localOnly && { local_only: true }),
  };
  return { id, scheduled_at: iso(at), params, media_attachments: [] };
}

/** The parent's id goes out as a number, too big for JavaScript to hold. */
function withNumericParent(reply: Reply): Reply {
  const body = String(reply.body).replace(/"in_reply_to_id":"(\d+)"/g, '"in_reply_to_id":$1');
  return text(body, 'application/json', reply.status, reply.headers);
}

const showScheduled = (entry: ScheduledPost) => withNumericParent(json(scheduledJson(entry)));

function scheduledTime({ params }: UserCall): number | undefined {
  const given = params.get('scheduled_at');
  if (given && Number.isNaN(Date.parse(given))) throw new Refusal(422, 'Record invalid');
  return given ? Date.parse(given) : undefined;
}

function tooLong({ world, params }: UserCall): Refusal {
  if (world.profile.software === 'gotosocial')
    return new Refusal(400, `Bad Request: text with spoiler exceed max chars (${world.maxCharacters})`);
  return params.get('scheduled_at')
    ? new Refusal(422, 'Record invalid')
    : invalid(`Text character limit of ${world.maxCharacters} exceeded`);
}

/** Nothing is inherited from the parent. */
function readDraft(call: UserCall): { text: string; options: PostOptions } {
  const { world, params } = call;
  const text = params.get('status')?.trim() ?? '';
  const spoiler = params.get('spoiler_text');
  const parentId = params.get('in_reply_to_id');
  const replyTo = parentId === undefined ? undefined : visiblePost(call, parentId);
  if (!text && !spoiler) throw invalid("Text can't be blank");
  if (countCharacters(world, text, spoiler ?? '') > world.maxCharacters) throw tooLong(call);

  const allowed = params.all('allowed_mentions');
  const unexpected = formatText(world, text).mentions.filter(({ id }) => !allowed.includes(id));
  if (world.since(4.2) && allowed.length > 0 && unexpected.length > 0) {
    const accounts = unexpected.map((person) => accountJson(world, person));
    throw new Refusal(422, 'Post would be sent to unexpected accounts', { unexpected_accounts: accounts });
  }
  return {
    text,
    options: {
      spoiler,
      replyTo,
      ...readPostOptions(call),
      sensitive: params.flag('sensitive'),
      language: params.get('language'),
    },
  };
}

/** A replay never posts twice, but 4.6 fails to answer it, and a scheduled post is looked for among the published. */
function replay({ world, user }: UserCall, post: Post | undefined): Reply {
  const published = found(post?.deleted ? undefined : post);
  return world.since(4.6)
    ? htmlPage('Something went wrong', '', 500)
    : json(statusJson(world, published, user));
}

function create(call: UserCall): Reply {
  const { world, user, token, request } = call;
  const idempotencyKey = request.headers['idempotency-key'];
  const earlier = idempotencyKey === undefined ? undefined : user.idempotencyKeys.get(idempotencyKey);
  if (earlier && world.now() < earlier.at + HOUR_MS) return replay(call, earlier.post);
  const remember = (post?: Post) =>
    idempotencyKey && user.idempotencyKeys.set(idempotencyKey, { at: world.now(), post });

  const { text, options } = readDraft(call);
  const at = world.has('scheduled') ? scheduledTime(call) : undefined;
  const soonestMs = world.profile.software === 'mastodon' && !world.since(4.3) ? LEAST_NOTICE_MS : 0;
  if (at !== undefined && at > world.now() + soonestMs) {
    const entry = {
      id: world.nextSerial(),
      at,
      text,
      options,
      app: token.app,
      idempotencyKey,
      cancel: () => {},
    };
    schedule(world, user, entry, at);
    if (world.since(4.3)) remember();
    return showScheduled(entry);
  }
  const refusal = call.faults.unlimited ? undefined : spendPost(world, user);
  if (refusal) return refusal;
  const { post } = publish(world, user, text, options);
  remember(post);
  return json(statusJson(world, post, user));
}

const byId = ({ user, id }: UserCall) => found(user.scheduled.find((entry) => entry.id === id));

export const postingRoutes = [
  signedIn('POST /api/v1/statuses', 'write:statuses', (call) => {
    const reply = create(call);
    return { ...reply, headers: { ...reply.headers, ...postLimitHeaders(call.world, call.user) } };
  }),
  ...needing(
    'scheduled',
    signedIn(`GET ${SCHEDULED}`, 'read:statuses', (call) =>
      withNumericParent(paged(call, call.user.scheduled, SHORT_PAGE, scheduledJson)),
    ),
    signedIn(`GET ${SCHEDULED}/:id`, 'read:statuses', (call) => showScheduled(byId(call))),
    signedIn(`PUT|PATCH ${SCHEDULED}/:id`, 'write:statuses', (call) => {
      const entry = byId(call);
      schedule(call.world, call.user, entry, scheduledTime(call) ?? entry.at);
      return showScheduled(entry);
    }),
    signedIn(`DELETE ${SCHEDULED}/:id`, 'write:statuses', (call) => {
      unschedule(call.user, byId(call));
      return json({});
    }),
  ),
];
