import { json } from '../http/messages.ts';
import { needing, open, signedIn } from '../http/route.ts';
import { notify } from '../model/notifications.ts';
import { canSee } from '../model/posts.ts';
import { found, invalid } from '../model/refusal.ts';
import { iso } from '../model/time.ts';
import { accountJson } from '../wire/account.ts';

export const reportRoutes = needing(
  'reports',
  open('GET /api/v1/instance/rules', ({ world }) => json(world.rules)),
  signedIn('POST /api/v1/reports', 'write:reports', ({ world, user, params }) => {
    const target = found(world.personById(params.get('account_id') ?? ''));
    const posts = params
      .all('status_ids')
      .map((id) => found([...target.posts].find((post) => post.id === id && canSee(user, post))));
    const ruleIds = params.all('rule_ids');
    const named = ruleIds.length > 0 ? 'violation' : params.get('category');
    const category = (world.profile.software === 'mastodon' ? named : undefined) ?? 'other';
    if (category === 'violation' && !world.rules.some(({ id }) => ruleIds.includes(id)))
      throw invalid('Rule ids does not reference valid rules');
    const comment = params.get('comment') ?? '';
    const forwarded = target.domain !== undefined && (params.flag('forward') ?? false);
    const isFirst = !world.reports.some((earlier) => earlier.target === target);
    world.reports.push({ from: user, target, posts, category, ruleIds, comment, forwarded });
    const report = {
      id: world.nextSerial(),
      action_taken: false,
      category,
      comment,
      forwarded,
      created_at: iso(world.now()),
      status_ids: posts.map(({ id }) => id),
      target_account: accountJson(world, target),
    };
    // Moderators hear only of the first open report on a person.
    for (const other of world.users.values())
      if (other.moderator && isFirst) notify(world, other, 'admin.report', user, undefined, { report });
    return json(report);
  }),
);
