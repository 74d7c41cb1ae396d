export const alerts = {
  'alert.hidden': 'New notification',
  'alert.forAccount': '{title} · {account}',

  'alert.summary': '{count, plural, one {# new notification} other {# new notifications}}',
  'alert.summaryCapped': '{count, number}+ new notifications',
  'alert.tally.mention': '{count, plural, one {# mention} other {# mentions}}',
  'alert.tally.follow_request': '{count, plural, one {# follow request} other {# follow requests}}',
  'alert.tally.quote': '{count, plural, one {# quote} other {# quotes}}',
  'alert.tally.follow': '{count, plural, one {# new follower} other {# new followers}}',
  'alert.tally.reblog': '{count, plural, one {# boost} other {# boosts}}',
  'alert.tally.favourite': '{count, plural, one {# favourite} other {# favourites}}',
  'alert.tally.other': '{count, plural, one {# other} other {# others}}',

  'alert.requests': '{count, plural, one {Someone is} other {# people are}} waiting in Requests',
  'alert.requestsBody': 'Your server held back what they sent until you accept.',
  'alert.signedOut': 'Signed out of {account}',
  'alert.signedOutBody': 'The server no longer accepts this sign-in. Sign in again to get notifications.',
  'alert.notSent': 'Something you sent did not go through',

  'alert.action.accept': 'Accept',
  'alert.action.reject': 'Reject',
  'alert.action.mark-read': 'Mark read',
  'alert.action.favourite': 'Favourite',
  'alert.action.mute-thread': 'Mute thread',
};
