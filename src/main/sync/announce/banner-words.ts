import type { PrivacyLevel } from '../../../shared/settings.ts';
import { SUMMARY_KEY } from '../../alerts/banner-board.ts';
import type { Member } from '../../alerts/banner-slot.ts';
import { type Circumstances, privacyFor } from '../../alerts/decide.ts';
import { groupWords, summaryWords, type Words } from '../../alerts/wording.ts';
import type { Inbox } from '../../inbox/inbox.ts';
import { isAbove } from '../../mastodon/ids.ts';
import type { Group } from '../../mastodon/types.ts';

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

  constructor(private readonly inbox: Inbox) {}

  /** Absent for a group that has left the list. */
  of(key: string, summaryMembers: Member[], circumstances: Circumstances): Words | undefined {
    if (key === SUMMARY_KEY)
      return summaryWords(summaryMembers, circumstances.rules.privacy, this.summaryCap);
    const group = this.inbox.group(key);
    if (!group) return undefined;
    const shown = this.word(group, circumstances);
    this.shown.set(key, shown);
    return shown.words;
  }

  /** Of the visible banners, those that an edit, an undo or the screen's lock has overtaken. */
  outdated(visibleKeys: string[], circumstances: Circumstances): string[] {
    const visible = new Set(visibleKeys);
    for (const key of this.shown.keys()) if (!visible.has(key)) this.shown.delete(key);
    return [...this.shown]
      .filter(([key, shown]) => this.isOutdated(key, shown, circumstances))
      .map(([key]) => key);
  }

  private isOutdated(key: string, shown: Shown, circumstances: Circumstances): boolean {
    const group = this.inbox.group(key);
    if (!group) return false;
    if (privacyFor(group, circumstances) === shown.privacy) {
      // A newer member brings its own update, unless the rules keep it off the screen.
      if (group === shown.group || isAbove(group.newestId, shown.group.newestId)) return false;
    }
    const current = this.word(group, circumstances);
    const isSame = current.words.title === shown.words.title && current.words.body === shown.words.body;
    if (isSame) this.shown.set(key, current);
    return !isSame;
  }

  private word(group: Group, circumstances: Circumstances): Shown {
    const { selfId, screenLocked } = circumstances;
    const privacy = privacyFor(group, circumstances);
    const watch = this.inbox.feeds.get(group.key)?.watch;
    return { group, privacy, words: groupWords(group, { selfId, privacy, screenLocked, watch }) };
  }
}
