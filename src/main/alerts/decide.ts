import type { PrivacyLevel } from '../../shared/settings.ts';
import { hasSender } from '../inbox/kinds.ts';
import { filterOn, isListed, levelOf, type Viewer } from '../inbox/visibility.ts';
import type { Relationship, Subject } from '../mastodon/types.ts';

export interface AlertContext extends Viewer {
  /** `except-private` lets private mentions through. */
  quiet: 'no' | 'except-private' | 'yes';
  screenLocked: boolean;
}

export type Verdict = { interrupt: 'never' | 'after-quiet' } | { interrupt: 'now'; sound: boolean };

export function needsRelationship(type: string, { rules }: Viewer): boolean {
  return rules.bannersFrom !== 'everyone' && hasSender(type) && type !== 'watch';
}

/**
 * Whether and how a notification interrupts. Every path to a banner ends here.
 * Without a `relationship`, the rule about senders is not applied.
 */
export function decide(
  subject: Subject & { held?: boolean },
  alertContext: AlertContext,
  relationship?: Relationship,
): Verdict {
  const { rules, quiet } = alertContext;
  const level = levelOf(subject.type, rules);
  // A `blur` filter covers only a post's media.
  const filter = filterOn(subject, alertContext);
  const isWanted =
    !subject.held &&
    level !== 'list' &&
    isListed(subject, alertContext) &&
    (!filter || filter.action === 'blur') &&
    isInAudience(subject.type, alertContext, relationship);
  if (!isWanted) return { interrupt: 'never' };

  const isPrivate = subject.post?.visibility === 'direct';
  const breaksQuiet = quiet === 'except-private' && isPrivate && subject.type === 'mention';
  if (quiet !== 'no' && !breaksQuiet) return { interrupt: 'after-quiet' };

  return { interrupt: 'now', sound: level === 'sound' };
}

/** How much a banner may say. */
export function privacyFor({ post }: Subject, { rules, screenLocked }: AlertContext): PrivacyLevel {
  const hidesText = screenLocked || (post?.visibility === 'direct' && !rules.showPrivateMentionText);
  return hidesText && rules.privacy === 'everything' ? 'names' : rules.privacy;
}

export function isInAudience(type: string, viewer: Viewer, relationship: Relationship | undefined): boolean {
  if (!relationship || !needsRelationship(type, viewer)) return true;
  if (viewer.rules.bannersFrom === 'following') return relationship.following;
  return relationship.followedBy || type === 'follow';
}
