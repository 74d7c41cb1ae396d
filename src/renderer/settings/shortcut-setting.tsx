import type { TargetedKeyboardEvent } from 'preact';
import { useId, useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { keysOf, toAccelerator } from './accelerator.ts';
import { Setting } from './controls.tsx';

export function ShortcutSetting({
  value,
  onChange,
}: {
  value: string;
  onChange: (value: string) => unknown;
}) {
  const id = useId();
  const [isRecording, setRecording] = useState(false);
  const { platform } = currentSnapshot();

  function record(event: TargetedKeyboardEvent<HTMLElement>) {
    if (!isRecording || event.key === 'Tab') return;
    event.preventDefault();
    const outcomes: Record<string, string> = { Escape: value, Backspace: '', Delete: '' };
    const chosen = outcomes[event.key] ?? toAccelerator(event, platform);
    if (chosen === undefined) return;
    setRecording(false);
    if (chosen !== value) onChange(chosen);
  }

  const keys = keysOf(value, platform).map((key) => <kbd translate={false}>{key}</kbd>);
  return (
    <Setting
      id={id}
      label={t('preferences.shortcut')}
      hint={t(isRecording ? 'preferences.shortcut.how' : 'preferences.shortcut.hint')}
    >
      <button
        type="button"
        id={id}
        class="button plain recorder"
        aria-pressed={isRecording}
        aria-describedby={`${id}-keys ${id}-hint`}
        onClick={() => setRecording(!isRecording)}
        onBlur={() => setRecording(false)}
        onKeyDown={record}
      >
        <span id={`${id}-keys`}>
          {isRecording ? t('preferences.shortcut.press') : value ? keys : t('preferences.shortcut.none')}
        </span>
      </button>
    </Setting>
  );
}
