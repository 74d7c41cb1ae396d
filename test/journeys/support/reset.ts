/** Journeys share a few users, so each starts by undoing what the last one left. */

const USUAL_POLICY = { for_not_following: 'accept', for_private_mentions: 'filter' };

async function undoRelationships(actor, others) {
  for (const other of others) {
    const { blocking, muting, following, requested } = await actor.relationship(other);
    if (blocking) await actor.relate('unblock', other);
    if (muting) await actor.relate('unmute', other);
    if (following || requested) await actor.relate('unfollow', other);
  }
}

async function deleteAll(actor, path) {
  for (const { id } of await actor.get(path)) await actor.call('DELETE', `${path}/${id}`);
}

async function undoSettings(site, actor) {
  if (site.can('filters')) await deleteAll(actor, '/api/v2/filters');
  if (site.can('lists')) await deleteAll(actor, '/api/v1/lists');
  if (site.can('scheduling')) await deleteAll(actor, '/api/v1/scheduled_statuses');
  if (site.can('approvals')) {
    for (const { id } of await actor.get('/api/v1/interaction_requests'))
      await actor.call('POST', `/api/v1/interaction_requests/${id}/reject`, {});
  }
  if (site.can('policy')) {
    await actor.setPolicy(USUAL_POLICY);
    for (const { id } of await actor.requests())
      await actor.call('POST', `/api/v1/notifications/requests/${id}/dismiss`, {});
  }
}

/** New GoToSocial users are locked, and Mastodon puts only discoverable people in a collection. */
export async function prepareUsers(site, actors, wereUsed) {
  await Promise.all(
    actors.map(async (actor) => {
      if (site.can('locking')) await actor.updateProfile({ locked: false, discoverable: true });
      // snac knows a person only after a look-up.
      if (site.software === 'snac') await actor.get(`/api/v1/accounts/lookup?acct=${actor.username}`);
      if (wereUsed) await undoSettings(site, actor);
    }),
  );
  if (!wereUsed) return;
  // In turn: two people who unfollow each other at once deadlock GoToSocial's database.
  for (const actor of actors) {
    await undoRelationships(
      actor,
      actors.filter((other) => other !== actor),
    );
  }
  if (site.can('clear'))
    await Promise.all(actors.map((actor) => actor.call('POST', '/api/v1/notifications/clear', {})));
}
