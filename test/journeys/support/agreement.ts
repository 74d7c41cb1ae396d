/** Compares Tootbell's list and count with what the server itself says. */
import { expect } from 'vitest';

/** Hollo's ids start with a time. All others are ordered by length, then as text. */
function isAbove(id, marker) {
  const [a, b] = [id, marker ?? ''].map((text) => text.split('/')[0]);
  return a.length === b.length ? a > b : a.length > b.length;
}

/** The server's own groups and its own count. */
async function groupedByServer(actor, marker) {
  const { notification_groups: groups } = await actor.get('/api/v2/notifications');
  const { count } = await actor.get('/api/v2/notifications/unread_count');
  const rows = groups.map((group) => ({
    type: group.type,
    count: group.notifications_count,
    newestId: group.page_max_id,
    unread: isAbove(group.page_max_id, marker),
  }));
  return { rows, unread: count };
}

/** Mastodon's rule: one row for a post's favourites, one for its boosts, and one for follows. */
async function groupedHere(actor, marker) {
  const groups = new Map();
  for (const { id, type, status } of await actor.notifications()) {
    const isShared = ['favourite', 'reblog', 'follow'].includes(type);
    const key = isShared ? `${type} ${(status?.reblog ?? status)?.id}` : id;
    if (!groups.has(key)) groups.set(key, { type, count: 0, newestId: id, unread: isAbove(id, marker) });
    groups.get(key).count += 1;
  }
  const rows = [...groups.values()];
  return { rows, unread: rows.filter(({ unread }) => unread).length };
}

/** Waits until the rows, their sizes, which of them are unread and the count are all the server's. */
export function agreesWithServer({ site, app }, actor, account = app.account) {
  return app.until(async () => {
    const marker = site.can('marker') ? await actor.marker() : undefined;
    const expected = await (site.can('groups') ? groupedByServer : groupedHere)(actor, marker);
    const rows = app
      .rows(account)
      .map(({ type, count, newestId, unread }) => ({ type, count, newestId, unread }));
    expect({ rows, unread: app.status(account).unread }).toEqual(expected);
  });
}
