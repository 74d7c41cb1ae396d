export const postText = {
  'postText.media': '{kind, select, image {Image} video {Video} audio {Audio} other {Attachment}}',
  'postText.describedMedia':
    '{kind, select, image {Image} video {Video} audio {Audio} other {Attachment}}: {description}',
  'postText.coveredMedia':
    'Hidden {kind, select, image {image} video {video} audio {audio} other {attachment}}',
  'postText.repeated': '{line} ({count, number})',
  'postText.poll': 'Poll: {options}',
  'postText.quote': 'Quoted post',
  'postText.quoted': '“{text}”',
  'postText.hidden': 'Hidden text',
  'postText.longLink': '[link to {site}]',
  'postText.moreHandles': '+{count, number}',
  'postText.moreHandlesLabel': '{summary} more people',
};
