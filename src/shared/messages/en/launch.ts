export const launch = {
  'launch.autostartFailed': 'Start at login could not be changed in {file}: {reason}',
  'launch.noDisplay':
    'The tray app needs a desktop, but neither DISPLAY nor WAYLAND_DISPLAY is set. In a terminal, use “tootbell watch”.',
  'launch.failed': '{program} could not be started: {reason}',
  'launch.demoInTray':
    'The demo is in your tray, signed in to a stand-in server at {url}. Quit it there, or press Ctrl+C.',
  'launch.demoNoDisplay':
    'There is no display (neither DISPLAY nor WAYLAND_DISPLAY is set), so the demo plays through “tootbell watch”.',
  'launch.demoNoElectron': 'Electron cannot run here, so the demo plays through “tootbell watch”.',
  'launch.demoOver': 'That was the demo.',
};
