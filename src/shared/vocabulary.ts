/** Terms of the Mastodon API that both the engine and the popover speak. */

/** From the widest audience to the narrowest. */
export const VISIBILITIES = ['public', 'unlisted', 'private', 'direct'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

/** What only some servers can do. */
export type ServerAbility = 'schedule' | 'bookmark' | 'mute' | 'muteThread' | 'clear' | ExtraAbility;

/** What only the servers that are known to have it are asked to do. */
export type ExtraAbility =
  | 'vote'
  | 'notify'
  | 'report'
  | 'reportCategories'
  | 'legalReports'
  | 'timedMute'
  | 'listSilenced'
  | 'removeFollower'
  | 'blockDomain'
  | 'revokeQuote'
  | 'familiarFollowers';

export interface ServerRule {
  id: string;
  text: string;
}

/** The follows that blocking a domain would end. */
export interface Severance {
  followers: number;
  following: number;
}

export const POLICY_CHOICES = ['accept', 'filter', 'drop'] as const;
export type PolicyChoice = (typeof POLICY_CHOICES)[number];

export interface Policy {
  /** By the server's v2 key, such as `for_new_accounts`. New keys appear over time. */
  rules: Record<string, PolicyChoice>;
  /** False where only the boolean form exists. */
  canDrop: boolean;
}

export const POST_TOGGLES = ['favourited', 'boosted', 'bookmarked', 'threadMuted'] as const;
export type PostToggle = (typeof POST_TOGGLES)[number];

export interface Poll {
  id: string | undefined;
  /** More than one option may be chosen. */
  multiple: boolean;
  options: { title: string; votes: number | undefined }[];
  voters: number;
  expired: boolean;
  ownVotes: number[];
}

export interface Media {
  kind: 'image' | 'video' | 'audio' | 'other';
  previewUrl: string | undefined;
  description: string;
  blurhash: string | undefined;
}

/** How a server marks a post that stays on it: by `local_only`, or by the visibility `local`. */
export const LOCAL_ONLY_MARKS = ['flag', 'visibility'] as const;
export type LocalOnly = (typeof LOCAL_ONLY_MARKS)[number];

export interface PostLimits {
  maxCharacters: number;
  charactersPerUrl: number;
  /** Every code point counts, with no allowance for links or mentions. */
  countsCodePoints?: boolean;
}

export interface ScheduledPost {
  id: string;
  scheduledAt: number;
  text: string;
  spoilerText: string;
  visibility: Visibility | undefined;
  localOnly: LocalOnly | undefined;
  /** Exact, although the server sends it as a number above 2^53. */
  inReplyToId: string | undefined;
}
