import type { PendingAlert, ShownGroup } from '../../alerts/banner-state.ts';
import { type AlertContext, decide, type Verdict } from '../../alerts/decide.ts';
import { needsRelationship } from '../../alerts/sender-rules.ts';
import { groupKeyOf, isGroupedType } from '../../inbox/kinds.ts';
import type { Notification, Person, Relationship, Subject } from '../../mastodon/types.ts';
import type { Uses } from '../resources.ts';
import { keepsSenders, wantedPartOf } from './wanted-part.ts';

type Context = Uses<
  'state' | 'inbox' | 'quiet',
  'reserveAlert' | 'skipAlert' | 'noteSilence' | 'postponeAlerts'
>;

/** Applies the rules to a notification: when it comes, when its banner is due, and while that is on screen. */
export class AlertJudge {
  constructor(private readonly context: Context) {}

  /** Empty unless it is to have a banner now. */
  consider(item: Notification, alertContext: AlertContext): PendingAlert[] {
    const { state, inbox, write } = this.context;
    const { id, type, actor, detail } = item;
    const key = groupKeyOf(item);
    const repeat = state.announced.repeatOf(item);
    // A banner for the same event is on its way. Should that fail, this one is still to be announced.
    if (repeat === 'reserved') return [];
    const verdict: Verdict =
      repeat || inbox.isDismissed(key, id) || inbox.list.preferredDuplicate(key)
        ? { interrupt: 'never', reason: repeat && 'repeat' }
        : this.verdictOn(item, alertContext, state.relationships.get(actor.id)?.relationship);
    if (verdict.interrupt === 'now') {
      write.reserveAlert(item);
      const sender = keepsSenders(type, alertContext) ? { id, actor, detail } : undefined;
      const { sound, isAlways } = verdict;
      return [{ id, key, type, sound, from: actor, judgedBy: alertContext.rules, isAlways, sender }];
    }
    if (verdict.interrupt === 'after-quiet') this.postpone([{ id, key }]);
    else {
      write.skipAlert(item);
      if (verdict.reason) write.noteSilence(key, id, verdict.reason);
    }
    return [];
  }

  /** The alert as the rules have it now that its banner is due. Absent if it may not show. */
  reconsider(alert: PendingAlert, alertContext: AlertContext): PendingAlert | undefined {
    const { key, id, type, from, judgedBy } = alert;
    // Only a catch-up asks whether its sender passes a new rule.
    if (judgedBy !== alertContext.rules && needsRelationship({ type, actor: from }, alertContext))
      return undefined;
    if (!this.context.inbox.awaitsReading(key, id)) return undefined;
    const verdict = this.verdictOnGroup(key, from, alertContext);
    return verdict.interrupt === 'now' ? { ...alert, sound: alert.sound && verdict.sound } : undefined;
  }

  mayStay(key: string, shownGroup: ShownGroup, alertContext: AlertContext): boolean {
    const { state, inbox } = this.context;
    const group = inbox.group(key);
    const loneSender =
      group && !isGroupedType(group.type) && group.type !== 'watch' ? group.actors[0] : undefined;
    return (
      inbox.awaitsReading(key, shownGroup.newestId) &&
      this.verdictOnGroup(key, loneSender, alertContext).interrupt !== 'never' &&
      (!group || wantedPartOf(group, shownGroup, alertContext, state) !== undefined)
    );
  }

  /** They count as new again, and are fetched and judged later. */
  postpone(alerts: Pick<PendingAlert, 'id' | 'key'>[]): void {
    if (alerts.length === 0) return;
    const quiet = this.context.quiet();
    this.context.write.postponeAlerts(alerts, quiet !== undefined && quiet.reason !== 'no-banner-service');
    if (quiet) for (const { key, id } of alerts) this.context.write.noteSilence(key, id, quiet.reason);
  }

  private verdictOn(
    subject: Subject & { actor?: Person },
    alertContext: AlertContext,
    relationship?: Relationship,
  ): Verdict {
    const isMuted = subject.post && this.context.inbox.overlay.toggleOf(subject.post, 'threadMuted');
    return isMuted ? { interrupt: 'never', reason: 'thread' } : decide(subject, alertContext, relationship);
  }

  /** A summary can stand for groups beyond the list's bound, of which only the time of day can be judged. */
  private verdictOnGroup(key: string, actor: Person | undefined, alertContext: AlertContext): Verdict {
    const group = this.context.inbox.group(key);
    if (group) return this.verdictOn({ ...group, actor }, alertContext);
    return alertContext.quiet === 'no' ? { interrupt: 'now', sound: true } : { interrupt: 'after-quiet' };
  }
}
