export const signIn = {
  'signIn.failure.bad-address':
    'That does not look like a server. Enter its name, such as mastodon.social, or your full handle.',
  'signIn.failure.insecure':
    'Plain http:// would let others on the network read your sign-in. Use https://{server} instead.',
  'signIn.failure.no-such-host':
    'There is no server called {server}. Check the spelling, and that you are online.',
  'signIn.failure.unreachable': '{server} could not be reached. Check your connection and try again.',
  'signIn.failure.not-mastodon':
    '{server} answered, but not as a Mastodon server. Check the address. On public Wi-Fi, you may have to log in to the network first.',
  'signIn.failure.tls':
    'No secure connection to {server} could be made, as its certificate could not be verified. Check this computer’s date. If the server has a private certificate authority, add that in Settings.',
  'signIn.failure.proxy':
    '{server} could not be reached through a proxy. Check the proxy in Settings; an .onion address needs one that leads to Tor.',
  'signIn.failure.timeout': '{server} took too long to answer. Try again.',
  'signIn.failure.server-error': '{server} is having trouble (error {status}). Try again in a few minutes.',
  'signIn.failure.rate-limited':
    '{server} has had too many requests from here. Try again in {minutes, plural, one {# minute} other {# minutes}}.',
  'signIn.failure.denied': 'Access was denied in the browser. To sign in, try again and choose Authorize.',
  'signIn.failure.cancelled': 'The sign-in was cancelled.',
  'signIn.failure.bad-code':
    '{server} did not accept the code. A code works once, for ten minutes: copy all of it, or get a new one.',
  'signIn.failure.bad-token': '{server} did not accept the access token. It may be incomplete or revoked.',
  'signIn.failure.keychain-missing':
    'There is no keychain to keep your sign-in in. Install or start one, such as GNOME Keyring, KWallet or KeePassXC, and try again.',
  'signIn.failure.keychain-locked': 'Your keychain is locked. Unlock it and try again.',
  'signIn.failure.refused': '{server} refused: {reason}',
  'signIn.failure.expired': 'The browser did not come back in time. Try again, or sign in with a code.',
  'signIn.failure.noListener':
    'Tootbell is not allowed to wait for the browser on this computer. Sign in with a code instead.',
  'signIn.failure.notACode': 'That is not a code from this sign-in. Paste the one that the browser shows.',
  'signIn.failure.notAToken':
    'That is not an access token. A token is one word of letters, digits and signs.',
  'signIn.failure.tokenScope':
    'This access token may not read notifications. Make one with the scopes read, write and push.',

  'signIn.emailNotice':
    'While Tootbell is connected, Mastodon holds back your notification e-mails. To keep getting them, turn on “Always send e-mail notifications” in your server’s preferences.',
  'signIn.notRevoked':
    '{account} is signed out here, but its server did not confirm that the token is revoked. You can revoke it there, under Account, Authorized apps.',

  'signIn.page.done': 'Signed in to Tootbell',
  'signIn.page.failed': 'Not signed in to Tootbell',
  'signIn.page.account': 'You will now hear about what happens on {account}.',
  'signIn.page.stale': 'This page does not belong to the sign-in that is under way.',
  'signIn.page.close': 'You can close this tab.',
  'signIn.page.retry': 'Close this tab and go back to Tootbell to try again.',
};
