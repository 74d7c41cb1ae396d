import { json } from '../http/messages.ts';
import { only, signedIn } from '../http/route.ts';
import { notify } from '../model/notifications.ts';
import { found } from '../model/refusal.ts';

/** Enough of collections to cause their two notifications. */
export const collectionRoutes = only(
  (world) => world.since(4.6),
  signedIn('POST /api/v1/collections', 'write:collections', ({ world, user, params }) => {
    const id = world.nextId();
    const members = params.all('account_ids').map((memberId) => found(world.personById(memberId)));
    const collection = {
      id,
      name: params.get('name'),
      description: params.get('description'),
      account_id: user.id,
      local: true,
      url: `${world.address.origin}/collections/${id}`,
      item_count: members.length,
    };
    world.collections.set(id, { owner: user, members, entity: collection });
    for (const member of members)
      notify(world, member, 'added_to_collection', user, undefined, { collection });
    return json({ collection });
  }),
  signedIn('PUT|PATCH /api/v1/collections/:id', 'write:collections', ({ world, user, params, id }) => {
    const stored = world.collections.get(id);
    const { members, entity: collection } = found(stored?.owner === user ? stored : undefined);
    collection.name = params.get('name') ?? collection.name;
    for (const member of members) notify(world, member, 'collection_update', user, undefined, { collection });
    return json({ collection });
  }),
);
