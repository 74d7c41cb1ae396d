import type { Sound } from '../../../shared/settings.ts';

/** Each sound's name in the freedesktop sound theme, and among macOS's own. Windows plays its one sound. */
export const SYSTEM_SOUNDS: Record<Sound, { freedesktop: string; mac?: string }> = {
  default: { freedesktop: 'message-new-instant' },
  chime: { freedesktop: 'complete', mac: 'Glass' },
  bell: { freedesktop: 'bell', mac: 'Ping' },
  pop: { freedesktop: 'message', mac: 'Pop' },
};
