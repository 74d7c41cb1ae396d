import { typeRules } from '../../shared/notification-types.ts';
import type { PrivacyLevel } from '../../shared/settings.ts';
import type { SilenceReason } from '../../shared/silence-reasons.ts';
import {
  filterOn,
  isListed,
  isPrivateMention,
  levelOf,
  ruledTypeOf,
  type Viewer,
} from '../inbox/visibility.ts';
import type { Person, Relationship, Subject } from '../mastodon/types.ts';
import { isAlways, reasonAgainstSender } from './sender-rules.ts';

export interface AlertContext extends Viewer {
  /** `except-private` lets private mentions through. */
  quiet: 'no' | 'except-private' | 'yes';
  /** It is quiet for no other reason than quiet hours, which people who are `always` get past. */
  isOnlyQuietHours: boolean;
  screenLocked: boolean;
}

export type Verdict =
  /** Without a reason it has no row either. */
  | { interrupt: 'never'; reason?: SilenceReason }
  | { interrupt: 'after-quiet' }
  | { interrupt: 'now'; sound: boolean; isAlways?: true };

/**
 * Whether and how a notification interrupts. Every path to a banner ends here.
 * Without an `actor`, the rules about senders are not applied.
 */
export function decide(
  subject: Subject & { held?: boolean; actor?: Person },
  alertContext: AlertContext,
  relationship?: Relationship,
): Verdict {
  const { rules, quiet, isOnlyQuietHours } = alertContext;
  if (subject.held || !isListed(subject, alertContext)) return { interrupt: 'never' };
  const sent = subject.actor && { type: subject.type, actor: subject.actor };
  const level = levelOf(ruledTypeOf(subject), rules);
  const reason =
    level === 'list'
      ? 'type'
      : (reasonAgainstPost(subject, alertContext) ??
        (sent && reasonAgainstSender(sent, alertContext, relationship)));
  if (reason) return { interrupt: 'never', reason };

  const always = sent !== undefined && isAlways(sent, alertContext);
  const breaksQuiet =
    (always && isOnlyQuietHours) || (quiet === 'except-private' && isPrivateMention(subject));
  if (quiet !== 'no' && !breaksQuiet) return { interrupt: 'after-quiet' };

  return { interrupt: 'now', sound: level === 'sound', ...(always && { isAlways: true }) };
}

/** How much a banner may say. */
export function privacyFor({ post }: Subject, { rules, screenLocked }: AlertContext): PrivacyLevel {
  const hidesText = screenLocked || (post?.visibility === 'direct' && !rules.showPrivateMentionText);
  return hidesText && rules.privacy === 'everything' ? 'names' : rules.privacy;
}

function reasonAgainstPost(subject: Subject, viewer: Viewer): SilenceReason | undefined {
  const { type, post } = subject;
  const filter = filterOn(subject, viewer);
  // A `blur` filter covers only a post's media.
  if (filter && filter.action !== 'blur') return 'filter';
  const isSilenced =
    post && typeRules(type).groupedBy === 'post' && viewer.rules.silencedPosts.includes(post.id);
  return isSilenced ? 'post' : undefined;
}
