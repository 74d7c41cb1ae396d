import { t } from '../../../shared/messages/index.ts';
import type { PrivacyLevel } from '../../../shared/settings.ts';
import { type BannerScheduler, groupKeyOfBanner } from '../../alerts/banner-scheduler.ts';
import type { BannerState } from '../../alerts/banner-state.ts';
import { type AlertContext, privacyFor } from '../../alerts/decide.ts';
import { sharedWords } from '../../alerts/shared-wording.ts';
import { groupWords, summaryWords, type Words } from '../../alerts/wording.ts';
import { isAbove } from '../../mastodon/ids.ts';
import type { Group } from '../../mastodon/types.ts';
import type { ReadonlyState } from '../store/readonly-state.ts';
import { selectsSenders, wantedPartOf } from './wanted-part.ts';

interface Shown {
  /** Absent for a shared banner. */
  group: Group | undefined;
  privacy: PrivacyLevel;
  words: Words;
}

/** Words banners, and remembers what each says so as to notice when that is no longer true. */
export class BannerWords {
  /** Set while the summary stands for more than could be fetched. */
  summaryCap: number | undefined;
  private readonly shown = new Map<BannerState, Shown>();

  constructor(
    private readonly state: Pick<ReadonlyState, 'inbox' | 'announced' | 'relationships' | 'flood'>,
    private readonly scheduler: BannerScheduler,
  ) {}

  /** Absent for a group that has left the list, or has nobody left to name. */
  of(banner: BannerState, alertContext: AlertContext): Words | undefined {
    if (banner === this.scheduler.summary) {
      const words = summaryWords([...banner.groups.values()], alertContext.rules.privacy, this.summaryCap);
      return this.withRemedy(words, alertContext);
    }
    const shown = this.word(banner, alertContext);
    if (shown) this.shown.set(banner, shown);
    return shown && banner.sharing === 'similar' ? this.withRemedy(shown.words, alertContext) : shown?.words;
  }

  /** Of the visible banners, those that an edit, an undo or the screen's lock has made untrue. */
  outdated(alertContext: AlertContext): BannerState[] {
    for (const banner of this.shown.keys())
      if (!banner.isVisible || this.scheduler.get(banner.key) !== banner) this.shown.delete(banner);
    return [...this.shown]
      .filter(([banner, shown]) => this.isOutdated(banner, shown, alertContext))
      .map(([banner]) => banner);
  }

  private isOutdated(banner: BannerState, shown: Shown, alertContext: AlertContext): boolean {
    const group = shown.group && this.state.inbox.group(shown.group.key);
    if (group && shown.group && privacyFor(group, alertContext) === shown.privacy) {
      if (group === shown.group) return false;
      // A newer notification brings its own update, unless the rules keep it off the screen.
      const namesAll = !selectsSenders(group.type, alertContext);
      if (namesAll && isAbove(group.newestId, shown.group.newestId)) return false;
    }
    const current = this.word(banner, alertContext);
    if (!current) return false;
    const isSame = (['title', 'body', 'pictureUrl'] as const).every(
      (part) => current.words[part] === shown.words[part],
    );
    if (isSame) this.shown.set(banner, current);
    return !isSame;
  }

  private word(banner: BannerState, alertContext: AlertContext): Shown | undefined {
    const { inbox } = this.state;
    const { sharing, soleSender } = banner;
    const groups = banner.groupsNewestFirst
      .flatMap(([key, shownGroup]) => {
        const group = inbox.group(key);
        return (group && wantedPartOf(group, shownGroup, alertContext, this.state)) ?? [];
      })
      // Others who have favourited the same posts get banners of their own.
      .map((group) =>
        sharing === 'run' && soleSender ? { ...group, actors: [soleSender], count: 1 } : group,
      );
    const [newest, ...older] = groups;
    if (!newest) return undefined;
    const privacy = privacyFor(newest, alertContext);
    const context = { ...alertContext, privacy, watch: inbox.feeds.get(newest.key)?.watch };
    if (!sharing) return { group: inbox.group(newest.key), privacy, words: groupWords(newest, context) };
    if (older.length > 0)
      return { group: undefined, privacy, words: sharedWords(sharing, [newest, ...older], context) };
    // A reply that was begun in this banner must not go to another post.
    const words = groupWords(newest, context);
    const replyToId = newest.key === groupKeyOfBanner(banner.key) ? words.replyToId : undefined;
    return { group: undefined, privacy, words: { ...words, replyToId } };
  }

  /** The offer rides on a banner that the flood brings up anyway. */
  private withRemedy(words: Words, { screenLocked, now }: AlertContext): Words {
    const { offer } = this.state.flood;
    if (offer?.remedy !== 'hold-strangers' || now >= offer.until || screenLocked) return words;
    const button = { action: offer.remedy, label: t('action.hold-strangers') };
    return { ...words, actions: [button, ...words.actions] };
  }
}
