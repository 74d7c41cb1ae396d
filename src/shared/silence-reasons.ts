/** Why a notification raised no banner. They are stored, and each needs the message `silence.REASON`. */

/** These only put a banner off. */
const QUIET_REASONS = ['quiet-hours', 'paused', 'do-not-disturb', 'no-banner-service'] as const;

export const SILENCE_REASONS = [
  ...QUIET_REASONS,
  'type',
  'filter',
  'post',
  'thread',
  'repeat',
  'person',
  'domain',
  'bots',
  'newAccounts',
  'following',
  'followers',
] as const;

export type SilenceReason = (typeof SILENCE_REASONS)[number];

export const isQuietReason = (reason: SilenceReason): boolean => QUIET_REASONS.some((one) => one === reason);
