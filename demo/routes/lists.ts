import { json } from '../http/messages.ts';
import { signedIn, type UserCall } from '../http/route.ts';
import { found, invalid } from '../model/refusal.ts';
import type { Person } from '../model/types.ts';

const ownList = ({ user, id }: UserCall) => found(user.lists.find((list) => list.id === id));

/** Making and deleting lists. They are read among the timelines. */
export const listRoutes = [
  signedIn('POST /api/v1/lists', 'write:lists', ({ world, user, params }) => {
    const title = params.get('title');
    if (!title) throw invalid("Title can't be blank");
    const id = world.nextSerial();
    user.lists.push({ id, title, members: new Set<Person>() });
    return json({ id, title, replies_policy: 'list', exclusive: false });
  }),
  signedIn('POST /api/v1/lists/:id/accounts', 'write:lists', (call) => {
    for (const id of call.params.all('account_ids'))
      ownList(call).members.add(found(call.world.personById(id)));
    return json({});
  }),
  signedIn('DELETE /api/v1/lists/:id', 'write:lists', (call) => {
    const deleted = ownList(call);
    call.user.lists = call.user.lists.filter((list) => list !== deleted);
    return json({});
  }),
];
