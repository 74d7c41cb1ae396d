/** What each server can do. It is stated here, not asked of Tootbell, whose beliefs are what the journeys test. */

/** How a skipped journey words what is missing. */
const MISSING = {
  stream: 'has no stream',
  groups: 'does not group notifications',
  marker: 'has no read marker that apps share',
  dismiss: 'cannot dismiss one notification',
  clear: 'cannot clear notifications',
  policy: 'has no notification policy',
  filters: 'has no keyword filters in version 2',
  blur: 'has no filters that blur media',
  mutes: 'cannot mute through its API',
  locking: 'cannot lock an account through its API',
  deleting: 'does not take a deleted post away from its other users',
  subscriptions: 'does not notify of a followed person’s posts',
  edits: 'does not notify of edits',
  editsOfFavourites: 'does not notify of edits to a favourited post',
  polls: 'does not notify of a poll’s end',
  quotes: 'has no quotes',
  collections: 'has no collections',
  reports: 'does not notify moderators of reports',
  reporting: 'takes no reports through its API',
  votes: 'takes no polls through its API',
  followerTools: 'cannot remove a follower or name familiar followers',
  domainBlocks: 'cannot block a domain through its API',
  approvals: 'has no interaction policies',
  localOnly: 'has no local-only posts',
  publicPagesOnly: 'has a web page for every post that the user can see',
  scheduling: 'cannot schedule posts',
  lateMoves: 'publishes a post at its old time if it is moved late',
  hashtags: 'has no hashtag timeline',
  lists: 'has no list timelines',
  conversations: 'has no list of private conversations',
  ownPrivatePosts: 'leaves private mentions out of a user’s own posts',
  announcements: 'has no announcements',
  push: 'sends no Web Push to a relay on loopback',
};

/** Each ability, under the release that brought it. Those of Mastodon, GoToSocial and snac have been seen on running servers. */
const ABILITIES = {
  mastodon: [
    [0, 'stream marker dismiss clear mutes locking deleting subscriptions edits polls reports scheduling'],
    [0, 'hashtags lists conversations push announcements ownPrivatePosts'],
    [0, 'reporting votes domainBlocks'],
    [3.5, 'followerTools'],
    [4, 'filters'],
    [4.3, 'groups policy'],
    [4.4, 'blur'],
    [4.5, 'quotes'],
    [4.6, 'collections'],
  ],
  gotosocial: [
    [
      0,
      'stream marker clear filters blur mutes locking deleting subscriptions edits editsOfFavourites polls',
    ],
    [
      0,
      'approvals localOnly publicPagesOnly scheduling lateMoves hashtags lists conversations ownPrivatePosts',
    ],
    [0, 'reporting votes'],
  ],
  snac: [
    [0, 'marker clear publicPagesOnly hashtags'],
    [2.81, 'locking'],
  ],
  hollo: [[0, 'marker']],
  pleroma: [[0, 'stream marker dismiss clear']],
  akkoma: [[0, 'stream marker dismiss clear']],
  friendica: [[0, 'dismiss clear']],
  'iceshrimp.net': [[0, 'stream marker']],
};

/** Both arguments are as NodeInfo gives them. Other software gets the journeys that need nothing. */
export function abilitiesOf(software, version) {
  // The pre-releases of Mastodon 4.3 had its features at other paths.
  const release = version.startsWith('4.3.0-') ? 4.2 : Number.parseFloat(version) || 0;
  return new Set(
    (ABILITIES[software] ?? []).flatMap(([since, names]) => (release >= since ? names.split(' ') : [])),
  );
}

/** Why this server cannot run a journey, if it cannot. */
export function missingAbility({ software, version }, needs) {
  const unknown = needs.find((need) => !(need in MISSING));
  if (unknown) throw new Error(`No ability is called ${unknown}`);
  const missing = needs.find((need) => !abilitiesOf(software, version).has(need));
  return missing && `${software} ${MISSING[missing]}`;
}
