/** Why a notification raised no banner. Each message `silence.REASON` makes a reason. They are stored, so never rename one. */
import { isMessageKey, type MessageKey } from './messages/index.ts';

type ReasonIn<Key> = Key extends `silence.${infer Reason}` ? Reason : never;
export type SilenceReason = ReasonIn<MessageKey>;

/** These only put a banner off. */
const QUIET_REASONS: SilenceReason[] = ['quiet-hours', 'paused', 'do-not-disturb', 'no-banner-service'];

export const isSilenceReason = (word: string): word is SilenceReason => isMessageKey(`silence.${word}`);

export const isQuietReason = (reason: SilenceReason): boolean => QUIET_REASONS.includes(reason);
