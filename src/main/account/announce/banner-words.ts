import type { PrivacyLevel } from '../../../shared/settings.ts';
import { type BannerScheduler, SUMMARY_KEY } from '../../alerts/banner-scheduler.ts';
import { type AlertContext, privacyFor } from '../../alerts/decide.ts';
import { groupWords, summaryWords, type Words } from '../../alerts/wording.ts';
import { isAbove } from '../../mastodon/ids.ts';
import type { Group } from '../../mastodon/types.ts';
import type { ReadonlyState } from '../store/readonly-state.ts';
import { selectsSenders, wantedPartOf } from './wanted-part.ts';

interface Shown {
  group: Group;
  privacy: PrivacyLevel;
  words: Words;
}

/** Words banners, and remembers what each says so as to notice when that is no longer true. */
export class BannerWords {
  /** Set while the summary stands for more than could be fetched. */
  summaryCap: number | undefined;
  private readonly shown = new Map<string, Shown>();

  constructor(
    private readonly state: Pick<ReadonlyState, 'inbox' | 'announced' | 'relationships'>,
    private readonly scheduler: BannerScheduler,
  ) {}

  /** Absent for a group that has left the list, or has nobody left to name. */
  of(key: string, alertContext: AlertContext): Words | undefined {
    if (key === SUMMARY_KEY)
      return summaryWords(this.scheduler.summaryGroups, alertContext.rules.privacy, this.summaryCap);
    const group = this.state.inbox.group(key);
    const shown = group && this.word(group, alertContext);
    if (shown) this.shown.set(key, shown);
    return shown?.words;
  }

  /** Of the visible banners, those that an edit, an undo or the screen's lock has made untrue. */
  outdated(alertContext: AlertContext): string[] {
    const visible = new Set(this.scheduler.visibleKeys());
    for (const key of this.shown.keys()) if (!visible.has(key)) this.shown.delete(key);
    return [...this.shown]
      .filter(([key, shown]) => this.isOutdated(key, shown, alertContext))
      .map(([key]) => key);
  }

  private isOutdated(key: string, shown: Shown, alertContext: AlertContext): boolean {
    const group = this.state.inbox.group(key);
    if (!group) return false;
    if (privacyFor(group, alertContext) === shown.privacy) {
      if (group === shown.group) return false;
      // A newer notification brings its own update, unless the rules keep it off the screen.
      const namesAll = !selectsSenders(group.type, alertContext);
      if (namesAll && isAbove(group.newestId, shown.group.newestId)) return false;
    }
    const current = this.word(group, alertContext);
    if (!current) return false;
    const isSame = (['title', 'body', 'pictureUrl'] as const).every(
      (part) => current.words[part] === shown.words[part],
    );
    if (isSame) this.shown.set(key, current);
    return !isSame;
  }

  private word(group: Group, alertContext: AlertContext): Shown | undefined {
    const wanted = wantedPartOf(group, this.scheduler.shownGroupOf(group.key), alertContext, this.state);
    if (!wanted) return undefined;
    const privacy = privacyFor(wanted, alertContext);
    const watch = this.state.inbox.feeds.get(group.key)?.watch;
    return { group, privacy, words: groupWords(wanted, { ...alertContext, privacy, watch }) };
  }
}
