export const desktop = {
  'desktop.name': 'Tootbell',

  'desktop.tray.tooltip': 'Tootbell: {status}',
  'desktop.tray.unread': '{count, plural, =0 {Nothing unread} other {# unread}}',
  'desktop.tray.unreadCapped': '{count, number}+ unread',
  'desktop.tray.requests': '{count, plural, one {# request} other {# requests}}',
  'desktop.tray.noAccount': 'Not signed in',
  'desktop.tray.ofAccount': '{account}: {state}',
  'desktop.tray.connecting': 'Connecting…',
  'desktop.tray.offline': 'Offline',
  'desktop.tray.signed-out': 'Signed out',
  'desktop.tray.keychain': 'Waiting for the keychain',
  'desktop.tray.paused': 'Paused',
  'desktop.tray.quiet-hours': 'Quiet hours',
  'desktop.tray.do-not-disturb': 'Do not disturb',
  'desktop.tray.no-banner-service': 'Banners cannot be shown',
  'desktop.tray.until': '{quiet} until {time}',

  'desktop.menu.open': 'Open Tootbell',
  'desktop.menu.signIn': 'Sign in…',
  'desktop.menu.markAllRead': 'Mark all read',
  'desktop.menu.pause': 'Pause',
  'desktop.menu.resume': 'Resume',
  'desktop.menu.settings': 'Settings…',
  'desktop.menu.quit': 'Quit Tootbell',
  'desktop.menu.cut': 'Cut',
  'desktop.menu.copy': 'Copy',
  'desktop.menu.paste': 'Paste',
  'desktop.menu.selectAll': 'Select all',

  'desktop.banner.open': 'Open',
  'desktop.banner.reply': 'Reply',
  'desktop.banner.replyPrompt': 'Write a reply',
  'desktop.banner.testTitle': 'This is a test notification',
  'desktop.banner.testBody': 'Notifications from Tootbell look like this.',
  'desktop.banner.noService':
    'No notification service is running. Start your desktop’s own, or one such as dunst or mako.',
  'desktop.banner.noAnswer': 'The notification service does not answer. Restart it, or log in again.',
  'desktop.banner.refused':
    'The system refused the notification. Check that Tootbell is allowed in its notification settings.',

  'desktop.noTray.title': 'Tootbell is running, but found no tray',
  'desktop.noTray.body': 'Notifications still arrive. Start Tootbell again to open it.',
  'desktop.noTray.bodyOnGnome':
    'The AppIndicator extension adds one. Notifications still arrive. Start Tootbell again to open it.',
  'desktop.noTray.notice': '{title}. {body}',
  'desktop.shortcut.invalid': '“{shortcut}” is not a key combination that Tootbell can use.',
  'desktop.shortcut.taken':
    'The shortcut {shortcut} is taken by another program, or this desktop allows none.',
  'desktop.shortcut.noPortal':
    'This desktop lets no app set a shortcut. In its own settings, bind the keys to “tootbell toggle”.',
  'desktop.shortcut.notGranted':
    'The desktop did not grant the shortcut {shortcut}. In its own settings, bind the keys to “tootbell toggle”.',
  'desktop.shortcut.description': 'Open or close Tootbell',
  'desktop.alreadyRunning':
    'Tootbell is already running. Quit it first, or give this one its own TOOTBELL_HOME.',
  'desktop.link.notWeb': 'Only web addresses can be opened.',
  'desktop.link.failed': 'The browser could not be opened.',
  'desktop.badCommand': 'Tootbell did not understand the request “{name}”.',
  'desktop.badArgument': 'The value of “{field}” is not valid.',
};
