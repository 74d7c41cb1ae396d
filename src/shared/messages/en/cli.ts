const keychainMissingRemedy =
  'Install libsecret and start a keyring such as GNOME Keyring, KWallet or KeePassXC. Where there is none, use “tootbell watch --server URL” with TOOTBELL_TOKEN.';

export const cli = {
  'cli.help.intro': 'Tootbell tells you what happened on Mastodon: at once, and once.',
  'cli.help.outro': `“tootbell COMMAND --help” says more, and “tootbell --version” prints the version.

Environment:
  TOOTBELL_HOME   another data folder, with accounts of its own
  TOOTBELL_TOKEN  the access token for --server
  NO_COLOR        no colour

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 the app is not running, 4 not signed in.`,

  'cli.summary.app': 'Start the tray app, or open its popover',
  'cli.summary.login': 'Add an account',
  'cli.summary.logout': 'Sign an account out',
  'cli.summary.accounts': 'List the accounts',
  'cli.summary.watch': 'Print alerts in the terminal',
  'cli.summary.status': 'Show connections and unread counts',
  'cli.summary.toggle': 'Show or hide the popover',
  'cli.summary.read': 'Mark everything as read',
  'cli.summary.pause': 'Hold banners for a while',
  'cli.summary.resume': 'End a pause',
  'cli.summary.quit': 'Quit the tray app',
  'cli.summary.doctor': 'Find out what is not working',
  'cli.summary.demo': 'Try Tootbell on a stand-in server',

  'cli.help.login': `Signs in through your browser, and keeps the token in the keychain. SERVER is a domain, a handle
or the address of a profile. Without a desktop it prints an address to open elsewhere, and asks
for the code shown there.

  --token-stdin  read an access token from standard input instead`,
  'cli.help.logout':
    'Revokes the token, and erases it and the account’s files. ACCOUNT is a line of “tootbell accounts”.',
  'cli.help.accounts': 'Prints one handle a line.',
  'cli.help.watch': `Prints alerts until it is stopped. It needs no desktop, never writes to the server, and keeps its
own place, so the next run starts with what came meanwhile.

  --json        one JSON object a line
  --server URL  watch the account of TOOTBELL_TOKEN there, without a keychain`,
  'cli.help.status': `Shows each account of the running app.

  --json    one JSON object a line
  --follow  print again at each change, until the app quits`,
  'cli.help.toggle': 'Shows the popover of the running app, or hides it.',
  'cli.help.read': 'Marks everything as read on every account of the running app.',
  'cli.help.pause':
    'Holds the banners of the running app. DURATION is such as 90s, 30m, 1h30m or 2d, or “tomorrow” or “forever”.',
  'cli.help.resume': 'Ends a pause of the running app.',
  'cli.help.quit': 'Quits the running app, and returns once it has ended.',
  'cli.help.doctor': `Checks the stored files, the keychain, the notification service, the tray, start at login and each
account’s server, watches and Web Push, and says what to do about each fault. It exits with 1 if a
check failed.`,
  'cli.help.demo':
    'Plays a short scene from a stand-in server on this machine. It touches no account of yours.',

  'cli.usage.line': 'Usage: {synopsis}',
  'cli.usage.seeHelp': '“tootbell --help” lists the commands.',
  'cli.usage.unknownCommand': 'There is no command “{name}”.',
  'cli.usage.unknownOption': 'There is no option {option} here.',
  'cli.usage.takesNoValue': '{option} takes no value.',
  'cli.usage.needsValue': '{option} needs a value.',
  'cli.usage.missing': '{operand} is missing.',
  'cli.usage.tooMany': 'There are too many arguments.',
  'cli.usage.noToken': '--server needs an access token in TOOTBELL_TOKEN.',
  'cli.usage.badDuration':
    '“{duration}” is not a duration. Give a number and a unit, such as 30m or 1h30m (a year at most), or “tomorrow” or “forever”.',

  'cli.crashed': 'Something went wrong: {reason}',
  'cli.outputFailed': 'Standard output could not be written.',
  'cli.noAccounts': 'No account is signed in. Add one with “tootbell login SERVER”.',
  'cli.tokenRefused': '{host} does not accept the token in TOOTBELL_TOKEN.',

  'cli.login.openBrowser': 'Approve Tootbell in your browser. If no page has opened, go to:',
  'cli.login.pasteAddress':
    'If the browser is on another machine, paste the address that it ends up at here.',
  'cli.login.openElsewhere': 'Open this address in a browser, and approve Tootbell:',
  'cli.login.pasteCode': 'Then paste the code here.',
  'cli.login.pasteToken': 'Paste the access token. It is not shown.',
  'cli.login.noCode': 'Standard input ended without a code that works.',
  'cli.login.noToken': 'Standard input held no token.',
  'cli.login.done': 'Signed in as {account}.',
  'cli.login.notSaved': 'The account could not be saved.',
  'cli.logout.done': 'Signed out of {account}.',
  'cli.logout.known': 'Signed in: {accounts}',
  'cli.logout.notSaved': 'The token is gone, but the account could not be taken off the list.',

  'cli.watch.waiting': '{problem} Tootbell keeps trying.',
  'cli.watch.signedOut':
    'The server no longer accepts the token. Sign in again with “tootbell login SERVER”, or put a new one in TOOTBELL_TOKEN.',
  'cli.watch.keychain-locked': 'The keychain is locked. Tootbell carries on once it is unlocked.',
  'cli.watch.keychain-missing': `There is no keychain to read the token from. ${keychainMissingRemedy}`,

  'cli.control.notRunning': 'Tootbell is not running. Start it with “tootbell”.',
  'cli.control.noAnswer': 'Tootbell is running, but did not answer.',
  'cli.control.otherVersion': 'The running Tootbell is another version. Quit it and start it again.',

  'cli.unread': '{unread} unread{requests, plural, =0 {} one {, # request} other {, # requests}}',
  'cli.rateLimited': 'rate-limited until {time}',
  'cli.state.connecting': 'connecting',
  'cli.state.live': 'live',
  'cli.state.polling': 'polling',
  'cli.state.offline': 'offline',
  'cli.state.signed-out': 'signed out',
  'cli.state.detailed': '{state} ({detail})',
  'cli.transport.websocket': 'WebSocket',
  'cli.transport.sse': 'server-sent events',
  'cli.transport.polling': 'polling',
  'cli.transport.push': 'Web Push',
  'cli.obstacle.keychain-locked': 'the keychain is locked',
  'cli.obstacle.keychain-missing': 'there is no keychain',
  'cli.obstacle.server': 'the server is not answering properly',
  'cli.obstacle.forbidden': 'the server refuses access',
  'cli.obstacle.tls': 'the certificate is not trusted',
  'cli.obstacle.proxy': 'the proxy failed',
  'cli.quiet.paused': 'Paused',
  'cli.quiet.quiet-hours': 'Quiet hours',
  'cli.quiet.do-not-disturb': 'Do not disturb is on',
  'cli.quiet.no-banner-service': 'Banners are held, as there is no notification service',
  'cli.quiet.until': '{quiet} until {time}.',
  'cli.quiet.open': '{quiet}.',

  'doctor.heading': 'Tootbell {version} on {system}, {runtime}',
  'doctor.result.ok': 'ok',
  'doctor.result.warning': 'warning',
  'doctor.result.failed': 'FAILED',
  'doctor.logs': 'Logs: {folder}',

  'doctor.files': 'Stored files',
  'doctor.files.ok': 'In {folder}.',
  'doctor.files.problem': '{problem}',
  'doctor.files.problem.remedy': 'Correct or remove the file. If a newer Tootbell wrote it, update.',
  'doctor.files.caFile': '{problem}',
  'doctor.files.caFile.remedy': 'Correct or empty the setting “caFile”, which is under Network in Settings.',
  'doctor.files.unwritable': 'Nothing can be saved in {folder} ({code}).',
  'doctor.files.unwritable.remedy':
    'Free some space or allow writing there, or name another folder in TOOTBELL_HOME.',

  'doctor.keychain': 'Keychain',
  'doctor.keychain.ok': 'Open.',
  'doctor.keychain.unused': 'Not used, as the token comes from TOOTBELL_TOKEN.',
  'doctor.keychain.locked': 'It is locked, or does not answer.',
  'doctor.keychain.locked.remedy': 'Unlock it. Your accounts stay signed in meanwhile.',
  'doctor.keychain.missing': 'There is none.',
  'doctor.keychain.missing.remedy': keychainMissingRemedy,

  'doctor.banners': 'Notification service',
  'doctor.banners.ok': '{name} {version}.',
  'doctor.banners.system':
    'Part of the system, which does not say whether Tootbell is allowed. Try the test banner in the settings.',
  'doctor.banners.no-bus': 'There is no session bus.',
  'doctor.banners.no-bus.remedy': 'Run this inside your desktop session, or set DBUS_SESSION_BUS_ADDRESS.',
  'doctor.banners.no-service': 'None is running, so banners are held.',
  'doctor.banners.no-service.remedy': 'Start one, such as dunst, mako or xfce4-notifyd.',
  'doctor.banners.broken': 'It does not answer properly.',
  'doctor.banners.broken.remedy': 'Restart it, or log out and in again.',

  'doctor.tray': 'Tray host',
  'doctor.tray.ok': 'Present.',
  'doctor.tray.noIcon': 'A tray is running, but it does not list Tootbell’s icon.',
  'doctor.tray.noIcon.remedy': 'Quit Tootbell with “tootbell quit”, and start it again.',
  'doctor.tray.missing': 'No StatusNotifier host was found, so the icon shows only in an old-style X11 tray.',
  'doctor.tray.missing.remedy':
    'Add a tray to your panel; on GNOME, install the AppIndicator extension. Running “tootbell” opens the popover without one.',

  'doctor.autostart': 'Start at login',
  'doctor.autostart.on': 'On.',
  'doctor.autostart.off': 'Off. It can be turned on in the settings.',
  'doctor.autostart.unavailable': 'Only the installed app can tell. See its settings.',
  'doctor.autostart.needs-approval': 'The system is waiting for your approval.',
  'doctor.autostart.needs-approval.remedy': 'Allow Tootbell in System Settings, under Login Items.',

  'doctor.accounts': 'Accounts',
  'doctor.accounts.none': 'None is signed in.',
  'doctor.accounts.none.remedy': 'Sign in from the popover, or with “tootbell login SERVER”.',

  'doctor.rest': '{account}: REST',
  'doctor.rest.ok': '{host} gives the notifications.',
  'doctor.rest.no-keychain': 'Not checked, as the token cannot be read.',
  'doctor.rest.no-keychain.remedy': 'Put the keychain right first.',
  'doctor.rest.signed-out': 'There is no token that {host} accepts.',
  'doctor.rest.signed-out.remedy': 'Sign in again: “tootbell login {host}”.',
  'doctor.rest.refused': '{host} refuses to give the notifications.',
  'doctor.rest.refused.remedy':
    'Check on its website that the account is in good standing, then sign in again to renew the permissions.',
  'doctor.rest.rate-limited': '{host} has asked for a break.',
  'doctor.rest.rate-limited.remedy': 'Wait until {time}. Your other apps share the same allowance.',
  'doctor.rest.unavailable': '{host}, or something in front of it, is not answering properly.',
  'doctor.rest.unavailable.remedy': 'Open it in a browser: it may be down, or this network may want a login.',
  'doctor.rest.no-such-host': 'The name {host} cannot be resolved.',
  'doctor.rest.no-such-host.remedy': 'Check your connection and its DNS.',
  'doctor.rest.tls': 'The certificate of {host} is not trusted.',
  'doctor.rest.tls.remedy':
    'Check the clock. For a private authority, name its PEM file in the setting “caFile”.',
  'doctor.rest.proxy': 'The proxy does not connect to {host}.',
  'doctor.rest.proxy.remedy': 'Check the setting “proxy” and the variables HTTPS_PROXY and ALL_PROXY.',
  'doctor.rest.unreachable': '{host} cannot be reached.',
  'doctor.rest.unreachable.remedy': 'Check your connection, and whether the server is up.',

  'doctor.stream': '{account}: stream',
  'doctor.stream.websocket': 'A WebSocket opens.',
  'doctor.stream.sse': 'No WebSocket opens, so server-sent events are used. They are as fast.',
  'doctor.stream.none': 'No stream opens, so Tootbell polls and alerts come later.',
  'doctor.stream.none.remedy':
    'Some servers have no stream. If this one has, check that no proxy or firewall blocks it, or tell its administrator.',

  'doctor.unanswered': 'Not checked, as the server did not answer properly.',
  'doctor.unanswered.remedy': 'Try again in a few minutes.',

  'doctor.watch': '{account}: watch on {name}',
  'doctor.watch.ok': 'Its timeline can be read.',
  'doctor.watch.polled': 'Its timeline can be read. No stream carries it, so Tootbell polls.',

  'doctor.push': '{account}: Web Push',
  'doctor.push.ok': 'The server has the subscription, and {relay} takes pushes.',
  'doctor.push.relay': '{problem}',
  'doctor.push.relay.remedy':
    'Put the relay right, or name another under Web Push in the account’s settings.',
  'doctor.push.none': 'The server has no subscription for {relay}.',
  'doctor.push.none.remedy':
    'The tray app subscribes while it runs. If it is running, Web Push in the account’s settings says what is wrong.',
};
