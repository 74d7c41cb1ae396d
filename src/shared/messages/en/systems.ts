export const systems = {
  'mac.showInDock': 'Show in the Dock',
  'mac.command.install': 'Install the “tootbell” command…',
  'mac.command.done': 'You can now run “tootbell” in a terminal.',
  'mac.command.moveFirst': 'Move Tootbell to the Applications folder first, and open it from there.',
  'mac.command.failed': 'The command could not be installed. In a terminal, link {link} to {target}.',

  'windows.showInDock': 'Show on the taskbar',
  'windows.oldToast.button':
    'That notification was from before Tootbell last started, so its button did nothing. Choose again here.',
  'windows.oldToast.reply':
    'That notification was from before Tootbell last started, so your reply was not sent. You wrote: {reply}',
};
