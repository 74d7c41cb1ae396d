export const alerts = {
  'alert.hidden': 'New notification',
  'alert.forAccount': '{title} · {account}',

  'alert.summary': '{count, plural, one {# new notification} other {# new notifications}}',
  'alert.summaryCapped': '{count, number}+ new notifications',

  'alert.requests': '{count, plural, one {Someone is} other {# people are}} waiting in Requests',
  'alert.requestsBody': 'Your server held back what they sent until you accept.',
  'alert.followRequestsBody': 'They asked to follow you.',
  'alert.announcement': '{count, plural, one {An announcement} other {# announcements}} from your server',
  'alert.refused': 'The server refuses {account}',
  'alert.refusedBody':
    'The account may be suspended, disabled or moved, so no notifications come. Its website may say why.',
  'alert.signedOut': 'Signed out of {account}',
  'alert.signedOutBody': 'The server no longer accepts this sign-in. Sign in again to get notifications.',
  'alert.notSent': 'Something you sent did not go through',
};
