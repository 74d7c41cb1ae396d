/** Why a notification raised no banner. Each message `silence.REASON` makes a reason. They are stored, so never rename one. */
import { bannerRules } from './messages/en/banner-rules.ts';

type ReasonIn<Key> = Key extends `silence.${infer Reason}` ? Reason : never;
export type SilenceReason = ReasonIn<keyof typeof bannerRules>;

/** These only put a banner off. */
const QUIET_REASONS: SilenceReason[] = ['quiet-hours', 'paused', 'do-not-disturb', 'no-banner-service'];

export const isSilenceReason = (word: string): word is SilenceReason =>
  Object.hasOwn(bannerRules, `silence.${word}`);

export const isQuietReason = (reason: SilenceReason): boolean => QUIET_REASONS.includes(reason);
