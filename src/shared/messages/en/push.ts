export const push = {
  'push.badRelay': 'The relay must be the https:// address of an ntfy server, such as https://ntfy.sh.',
  'push.relayUnreachable': 'The relay {relay} cannot be reached. Tootbell keeps trying.',
  'push.relayUntrusted': 'The certificate of the relay {relay} could not be verified.',
  'push.relayForbidden':
    'The relay {relay} does not let Tootbell listen. If it needs a login, write it as https://name:password@{relay}.',
  'push.relayRefusesPushes':
    'The relay {relay} refuses your server’s pushes. It must let anyone write to topics that start with “up”.',
  'push.dropped':
    'Your server deleted the subscription, as it does when the relay refuses a push. Tootbell has subscribed again, but no push has come since.',
  'push.notARelay': '{relay} did not answer as an ntfy server (status {status}).',
  'push.unsupported': 'This server does not offer Web Push.',
  'push.forbidden': 'This sign-in is not allowed to use Web Push. Sign in again through the browser.',
  'push.keychain': 'The keys for Web Push cannot be kept, as the keychain is locked or missing.',
};
