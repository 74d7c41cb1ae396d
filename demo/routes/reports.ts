import { json } from '../http/messages.ts';
import { signedIn } from '../http/route.ts';
import { notify } from '../model/notifications.ts';
import { found } from '../model/refusal.ts';
import { iso } from '../model/time.ts';
import { accountJson } from '../wire/account.ts';

export const reportRoutes = [
  signedIn('POST /api/v1/reports', 'write:reports', ({ world, user, params }) => {
    const report = {
      id: world.nextSerial(),
      action_taken: false,
      category: params.get('category') ?? 'other',
      comment: params.get('comment') ?? '',
      created_at: iso(world.now()),
      status_ids: [],
      target_account: accountJson(world, found(world.personById(params.get('account_id') ?? ''))),
    };
    for (const other of world.users.values())
      if (other.moderator) notify(world, other, 'admin.report', user, undefined, { report });
    return json(report);
  }),
];
