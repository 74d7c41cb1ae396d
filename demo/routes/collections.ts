import { json, text } from '../http/messages.ts';
import { only, signedIn } from '../http/route.ts';
import { notify, removeNotifications } from '../model/notifications.ts';
import { found, notAllowed } from '../model/refusal.ts';
import type { Collection, Notification } from '../model/types.ts';

const itemsJson = (members: Collection['members']) => ({
  item_count: members.size,
  items: [...members].map(([id, member]) => ({ id, state: 'accepted', account_id: member.id })),
});

/** Enough of collections to cause their two notifications, and to leave one. */
export const collectionRoutes = only(
  (world) => world.since(4.6),
  signedIn('POST /api/v1/collections', 'write:collections', ({ world, user, params }) => {
    const id = world.nextId();
    const members = new Map(
      params.all('account_ids').map((memberId) => [world.nextId(), found(world.personById(memberId))]),
    );
    const collection = {
      id,
      name: params.get('name'),
      description: params.get('description'),
      account_id: user.id,
      local: true,
      url: `${world.address.origin}/collections/${id}`,
      ...itemsJson(members),
    };
    world.collections.set(id, { owner: user, members, entity: collection });
    for (const member of members.values())
      notify(world, member, 'added_to_collection', user, undefined, { collection });
    return json({ collection });
  }),
  signedIn('PUT|PATCH /api/v1/collections/:id', 'write:collections', ({ world, user, params, id }) => {
    const stored = world.collections.get(id);
    const { members, entity: collection } = found(stored?.owner === user ? stored : undefined);
    collection.name = params.get('name') ?? collection.name;
    for (const member of members.values())
      notify(world, member, 'collection_update', user, undefined, { collection });
    return json({ collection });
  }),
  signedIn('DELETE /api/v1/collections/:id', 'write:collections', ({ world, user, id }) => {
    const stored = world.collections.get(id);
    const { members, entity } = found(stored?.owner === user ? stored : undefined);
    const isAbout = ({ extra }: Notification) => extra.collection === entity;
    world.collections.delete(id);
    // Only `added_to_collection` outlives it.
    for (const member of members.values()) {
      removeNotifications(world, member, (one) => isAbout(one) && one.type === 'collection_update');
      for (const one of world.users.get(member)?.notifications.filter(isAbout) ?? [])
        one.extra = { collection: null };
    }
    return json({});
  }),
  signedIn('POST /api/v1/collections/:id/items/:inner/revoke', 'write:collections', (call) => {
    const { members, entity } = found(call.world.collections.get(call.id));
    if (found(members.get(call.innerId)) !== call.user) throw notAllowed();
    members.delete(call.innerId);
    Object.assign(entity, itemsJson(members));
    return text('', 'text/html', 200);
  }),
);
