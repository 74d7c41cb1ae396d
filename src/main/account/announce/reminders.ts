import { t } from '../../../shared/messages/index.ts';
import { MINUTE_MS } from '../../../shared/time.ts';
import { privacyFor } from '../../alerts/decide.ts';
import { groupWords, plainWords, type Words } from '../../alerts/wording.ts';
import { reminderKeyOf } from '../../inbox/kept-rows.ts';
import { filterOn } from '../../inbox/visibility.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Uses } from '../resources.ts';
import type { BannerSender } from './banner-sender.ts';
import type { StatusBanners } from './status-banners.ts';

/** A timer does not follow the wall clock when that is set. */
const LONGEST_WAIT_MS = MINUTE_MS;

type Context = Uses<'inbox' | 'clock' | 'quiet' | 'flush' | 'report', 'endReminder'>;

/** Brings a kept row back as a banner at its time, or as soon after it as a banner may be shown. */
export class Reminders {
  /** What each banner says, by its row's key. */
  private readonly posted = new Map<string, string>();
  private readonly timer: Timer;
  private hasTriedPosts = false;
  private isStopped = false;

  constructor(
    private readonly context: Context,
    private readonly sender: BannerSender,
    private readonly banners: StatusBanners,
  ) {
    this.timer = new Timer(context.clock);
  }

  /** After a restart a reminder waits for its post, but not for a server that cannot be reached. */
  postsTried(): void {
    this.hasTriedPosts = true;
    this.review();
  }

  review(): void {
    const { inbox, clock, quiet, report } = this.context;
    if (this.isStopped) return;
    const rows = inbox.shownKept();
    const now = clock.now();
    for (const key of this.posted.keys()) {
      const row = rows.find((each) => each.key === key);
      if (!row || (row.remindAt ?? now) > now) this.withdraw(key);
      else this.reword(key);
    }
    for (const { key, remindAt = Infinity } of rows) {
      const isReady = this.hasTriedPosts || inbox.kept.group(key) !== undefined;
      if (remindAt <= now && isReady && !this.posted.has(key) && !quiet()) this.post(key);
    }
    const nextAt = Math.min(...rows.map(({ remindAt = Infinity }) => remindAt).filter((at) => at > now));
    if (nextAt === Infinity) this.timer.clear();
    else this.timer.set(Math.min(nextAt - now, LONGEST_WAIT_MS), () => report({ kind: 'reminder-due' }));
  }

  withdraw(key: string): void {
    if (this.posted.delete(key)) this.banners.withdraw(reminderKeyOf(key));
  }

  stop(): void {
    this.isStopped = true;
    this.timer.clear();
  }

  private post(key: string): void {
    const { write, flush } = this.context;
    const words = this.words(key);
    this.posted.set(key, JSON.stringify(words));
    const onShown = () => {
      // It may have been set for another time meanwhile.
      if (!this.posted.has(key)) return;
      write.endReminder(key);
      void flush();
    };
    this.banners.post(reminderKeyOf(key), { words, sound: true, onShown });
  }

  /** For an edit, or the screen's lock. */
  private reword(key: string): void {
    const words = this.words(key);
    if (JSON.stringify(words) === this.posted.get(key)) return;
    this.posted.set(key, JSON.stringify(words));
    this.banners.reword(reminderKeyOf(key), words);
  }

  private words(key: string): Words {
    const group = this.context.inbox.kept.group(key);
    const context = this.sender.alertContext;
    if (context.rules.privacy === 'nothing') return plainWords('reminder', t('alert.hidden'), '');
    if (!group) return plainWords('reminder', t('kept.reminderAlone'), '');
    const privacy = filterOn(group, context)?.action === 'warn' ? 'names' : privacyFor(group, context);
    const words = groupWords(group, { ...context, privacy, watch: undefined });
    return { ...words, type: 'reminder', title: t('kept.reminder', { title: words.title }), actions: [] };
  }
}
