import { X } from 'lucide-preact';
import { type MessageKey, t } from '../../shared/messages/index.ts';
import { closeOverlay } from '../state/overlay.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { IconButton } from './button.tsx';
import { Modal } from './modal.tsx';

const shortcuts = (modifier: string): [MessageKey, ...string[]][] => [
  ['keys.move', '↓', '↑', 'j', 'k'],
  ['keys.tabs', '1', '2', '3'],
  ['filter.title', '/'],
  ['keys.private', 'p'],
  ['row.open', 'Enter'],
  ['keys.reveal', 'x'],
  ['row.reply', 'r'],
  ['action.favourite', 'f'],
  ['action.boost', 'b'],
  ['action.bookmark', 's'],
  ['kept.keep', 'l'],
  ['kept.remind', 'Shift+L'],
  ['vote.title', 'v'],
  ['report.confirm', '!'],
  ['row.copyLink', 'c'],
  ['row.accept', 'a'],
  ['row.dismiss', 'd'],
  ['popover.undo', 'z'],
  ['action.mark-read', 'm'],
  ['popover.markAllRead', 'Shift+A'],
  ['row.more', '.'],
  ['composer.newPost', 'n'],
  ['composer.send', `${modifier}+Enter`],
  ['preferences.title', ','],
  ['keys.back', 'Esc'],
];

export function Shortcuts() {
  return (
    <Modal class="sheet shortcuts" label={t('keys.title')}>
      <div class="sheet-title">
        <h2>{t('keys.title')}</h2>
        <IconButton icon={X} label={t('popover.close')} onClick={closeOverlay} />
      </div>
      <dl>
        {shortcuts(currentSnapshot().platform === 'mac' ? '⌘' : 'Ctrl').map(([message, ...keys]) => (
          <div>
            <dt>{t(message)}</dt>
            <dd translate={false}>
              {keys.map((key) => (
                <kbd>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}
