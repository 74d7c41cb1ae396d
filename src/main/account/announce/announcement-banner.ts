import { t } from '../../../shared/messages/index.ts';
import { MAX_BODY_LENGTH } from '../../alerts/post-text.ts';
import { plainWords, type Words } from '../../alerts/wording.ts';
import { shorten } from '../../inbox/plain-text.ts';
import { htmlToText } from '../../inbox/rich-text.ts';
import { levelOf } from '../../inbox/visibility.ts';
import type { Announcement } from '../../mastodon/types.ts';
import type { Uses } from '../resources.ts';
import type { StatusBanners } from './status-banners.ts';

const MAX_REMEMBERED = 100;

/** The one banner for the server's new announcements. */
export class AnnouncementBanner {
  /** Those that the last banner stands for. */
  private postedIds: string[] = [];

  constructor(
    private readonly context: Uses<'state' | 'inbox' | 'rules', 'setTold'>,
    private readonly banners: StatusBanners,
  ) {}

  announceNew(): void {
    const { state, rules } = this.context;
    const told = state.told.toldAnnouncements;
    // An account's first run is not news.
    if (!told) return this.remember(state.details.announcements);
    const fresh = this.unread().filter(({ id }) => !told.includes(id));
    if (fresh.every(({ id }) => this.postedIds.includes(id))) return;
    const level = levelOf('announcement', rules());
    const onShown = () => this.remember(fresh);
    if (level !== 'sound' && level !== 'silent') return onShown();
    this.postedIds = fresh.map(({ id }) => id);
    this.banners.post('announcement', { words: this.words(fresh), sound: level === 'sound', onShown });
  }

  /** Withdraws the banner once its announcements are dismissed, here or elsewhere, or unpublished. */
  review(): void {
    if (this.unread().some(({ id }) => this.postedIds.includes(id))) return;
    this.postedIds = [];
    this.banners.withdraw('announcement');
  }

  private unread(): Announcement[] {
    const { state, inbox } = this.context;
    return state.details.announcements.filter(
      ({ id, read }) => !read && !inbox.overlay.dismissesAnnouncement(id),
    );
  }

  private remember(announcements: Announcement[]): void {
    const { state, write } = this.context;
    const ids = new Set([...(state.told.toldAnnouncements ?? []), ...announcements.map(({ id }) => id)]);
    write.setTold({ toldAnnouncements: [...ids].slice(-MAX_REMEMBERED) });
  }

  private words(fresh: Announcement[]): Words {
    const { privacy } = this.context.rules();
    const count = fresh.length;
    if (privacy === 'nothing') return plainWords('announcement', t('alert.hidden'), '', count);
    const text = privacy === 'everything' ? fresh.map(({ html }) => htmlToText(html)).join('\n') : '';
    return plainWords(
      'announcement',
      t('alert.announcement', { count }),
      shorten(text, MAX_BODY_LENGTH),
      count,
    );
  }
}
