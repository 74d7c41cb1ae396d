export const inbox = {
  'people.unnamed': '{count, plural, one {Someone} other {# people}}',
  'people.two': '{first} and {second}',
  'people.oneAndOthers': '{first} and {others, plural, one {# other} other {# others}}',
  'people.twoAndOthers': '{first}, {second} and {others, plural, one {# other} other {# others}}',

  'detail.reportAbout': 'About @{target}: {category}',
  'detail.report.spam': 'Spam',
  'detail.report.legal': 'Illegal content',
  'detail.report.violation': 'Breaks a server rule',
  'detail.report.other': 'Other reason',
  'detail.warning.none': 'Your account has received a warning.',
  'detail.warning.disable': 'Your account has been disabled.',
  'detail.warning.mark_statuses_as_sensitive': 'Some of your posts have been marked as sensitive.',
  'detail.warning.delete_statuses': 'Some of your posts have been removed.',
  'detail.warning.sensitive': 'Your posts will be marked as sensitive from now on.',
  'detail.warning.silence': 'Your account has been limited.',
  'detail.warning.suspend': 'Your account has been suspended.',
  'detail.severed.domain_block': 'Your server’s moderators blocked that server.',
  'detail.severed.user_domain_block': 'You blocked that server.',
  'detail.severed.account_suspension': 'Your server’s moderators suspended that account.',
  'detail.severedCounts':
    'That removed {followers, plural, one {# follower} other {# followers}} and {following, plural, one {# account} other {# accounts}} you followed.',
  'detail.annualReport': 'See your highlights of {year}.',
  'detail.annualReportUndated': 'See your highlights of the year.',
  'detail.collectionGone': 'You are no longer in that collection, or it was deleted.',
  'detail.move': 'Now at @{target}',

  'undo.dismissed': '{count, plural, one {Notification} other {# notifications}} dismissed',
  'undo.tooLate': 'That has already been sent.',
  'undo.requestsDismissed': '{count, plural, one {Request} other {# requests}} dismissed',

  'clear.moreHeld':
    'Nothing was cleared, as that would also delete {held, plural, one {# notification that is} other {# notifications that are}} now held back under Requests.',

  'outbox.full': 'Too many actions are waiting to be sent. Try again once you are back online.',
  'outbox.failed.marker': 'Your read position stays on this computer only. {cause}',
  'outbox.failed.dismiss': 'The notification could not be dismissed. {cause}',
  'outbox.failed.request': 'The request could not be answered. {cause}',
  'outbox.failed.announcement': 'The announcement could not be dismissed. {cause}',
};
