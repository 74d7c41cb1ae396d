import { Megaphone, X } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { AnnouncementView } from '../../shared/view.ts';
import { Excerpt } from '../post/excerpt.tsx';
import { run } from '../state/commands.ts';
import { IconButton } from '../ui/button.tsx';

export function Announcement({ announcement: { id, account, content } }: { announcement: AnnouncementView }) {
  const title = t('popover.announcement', { server: account.slice(account.lastIndexOf('@') + 1) });
  return (
    <div class="announcement" role="note" aria-label={title}>
      <Megaphone />
      <div>
        <h2>{title}</h2>
        <Excerpt nodes={content} length="line" />
      </div>
      <IconButton
        icon={X}
        label={t('popover.dismissAnnouncement')}
        onClick={() => run('dismissAnnouncement', { account, id })}
      />
    </div>
  );
}
