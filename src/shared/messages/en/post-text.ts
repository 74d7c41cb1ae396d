export const postText = {
  'alert.attachments': '{count, plural, one {An attachment} other {# attachments}}',
};
