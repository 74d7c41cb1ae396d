import { BellOff } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { isQuietReason } from '../../shared/silence-reasons.ts';
import type { RowView } from '../../shared/view.ts';

/** Why the row raised no banner. */
export function SilenceNote({ row: { silence, count } }: { row: RowView }) {
  if (!silence) return null;
  return (
    <p class="hint silence-note">
      <BellOff />
      {t(isQuietReason(silence) ? 'silenceNote.later' : 'silenceNote.never', {
        count,
        reason: t(`silence.${silence}`),
      })}
    </p>
  );
}
