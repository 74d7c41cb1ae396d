export const floods = {
  'flood.replies': '{who} {people, plural, one {wrote {count, number} replies} other {replied}}',
  'flood.privateReplies':
    '{who} {people, plural, one {wrote to you privately {count, number} times} other {replied privately}}',
  'flood.run':
    '{who} {type, select, favourite {favourited} reblog {boosted} other {reacted to}} {count, number} of your posts',
  'flood.similar': '{count, number} similar mentions from strangers',
  'flood.showEach': 'Show each',
  'flood.dismissAll': 'Dismiss all of them',
  'flood.reportAll': 'Report and block all…',
  'flood.reportTitle': 'Report {count, plural, one {# person} other {# people}}?',

  'flood.offer.mute-thread': 'A conversation keeps mentioning you',
  'flood.offer.mute-thread.body': 'Mute it to hear no more of it, here and in your other apps.',
  'flood.offer.mute-thread.bodyWithName':
    'Mute the one in which @{acct} replied, to hear no more of it here or in your other apps.',
  'flood.offer.hold-strangers': 'Strangers keep mentioning you',
  'flood.offer.hold-strangers.body':
    'For a day, your server can hold back what people you don’t follow send. Their mentions wait under Requests.',
  'flood.offer.decline': 'No, thanks',
  'action.hold-strangers': 'Hold for a day',
  'flood.holding': 'Strangers are held back',
  'flood.holding.body': 'Their mentions wait under Requests until {time}.',
  'flood.holding.end': 'End now',
  'flood.holdFailed': 'Strangers could not be held back. {cause}',
};
