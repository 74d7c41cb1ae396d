import type { PendingAlert, ShownGroup } from '../../alerts/banner-state.ts';
import { type AlertContext, decide, needsRelationship, type Verdict } from '../../alerts/decide.ts';
import { groupKeyOf, isGroupedType } from '../../inbox/kinds.ts';
import type { Notification, Relationship, Subject } from '../../mastodon/types.ts';
import type { Uses } from '../resources.ts';
import { wantedPartOf } from './wanted-part.ts';

const NEVER: Verdict = { interrupt: 'never' };

type Context = Uses<'state' | 'inbox' | 'quiet', 'reserveAlert' | 'skipAlert' | 'postponeAlerts'>;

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
    const verdict =
      repeat || inbox.isDismissed(key, id) || inbox.list.preferredDuplicate(key)
        ? NEVER
        : this.verdictOn(item, alertContext, state.relationships.get(actor.id)?.relationship);
    if (verdict.interrupt === 'now') {
      write.reserveAlert(item);
      const isSelected = isGroupedType(type) && needsRelationship(type, alertContext);
      const sender = isSelected ? { id, actor, detail } : undefined;
      return [{ id, key, type, sound: verdict.sound, from: actor, sender }];
    }
    if (verdict.interrupt === 'after-quiet') this.postpone([{ id, key }]);
    else write.skipAlert(item);
    return [];
  }

  mayShowNow({ key, id }: PendingAlert, alertContext: AlertContext): boolean {
    const { inbox } = this.context;
    return inbox.awaitsReading(key, id) && this.verdictOnGroup(key, alertContext).interrupt === 'now';
  }

  mayStay(key: string, shownGroup: ShownGroup, alertContext: AlertContext): boolean {
    const { state, inbox } = this.context;
    const group = inbox.group(key);
    return (
      inbox.awaitsReading(key, shownGroup.newestId) &&
      this.verdictOnGroup(key, alertContext).interrupt !== 'never' &&
      (!group || wantedPartOf(group, shownGroup, alertContext, state.relationships) !== undefined)
    );
  }

  /** They count as new again, and are fetched and judged later. */
  postpone(alerts: Pick<PendingAlert, 'id' | 'key'>[]): void {
    if (alerts.length === 0) return;
    const quiet = this.context.quiet();
    this.context.write.postponeAlerts(alerts, quiet !== undefined && quiet.reason !== 'no-banner-service');
  }

  private verdictOn(subject: Subject, alertContext: AlertContext, relationship?: Relationship): Verdict {
    const isMuted = subject.post && this.context.inbox.overlay.toggleOf(subject.post, 'threadMuted');
    return isMuted ? NEVER : decide(subject, alertContext, relationship);
  }

  /** A summary can stand for groups beyond the list's bound, of which only the time of day can be judged. */
  private verdictOnGroup(key: string, alertContext: AlertContext): Pick<Verdict, 'interrupt'> {
    const group = this.context.inbox.group(key);
    if (group) return this.verdictOn(group, alertContext);
    return { interrupt: alertContext.quiet === 'no' ? 'now' : 'after-quiet' };
  }
}
