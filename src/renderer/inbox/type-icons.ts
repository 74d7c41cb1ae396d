import {
  AtSign,
  Bell,
  CalendarHeart,
  ChartColumn,
  Flag,
  Hourglass,
  Library,
  LockKeyhole,
  type LucideIcon,
  MessageSquareText,
  Pencil,
  Quote,
  Radar,
  Repeat2,
  Reply,
  SmilePlus,
  Star,
  TriangleAlert,
  Truck,
  Unlink,
  UserRoundCheck,
  UserRoundPlus,
  UserRoundSearch,
} from 'lucide-preact';
import type { RowView } from '../../shared/view.ts';
import type { NotificationType } from '../../shared/vocabulary.ts';

const ICONS = new Map(
  Object.entries({
    mention: AtSign,
    quote: Quote,
    follow_request: UserRoundSearch,
    follow: UserRoundPlus,
    favourite: Star,
    reblog: Repeat2,
    reaction: SmilePlus,
    status: MessageSquareText,
    poll: ChartColumn,
    update: Pencil,
    quoted_update: Pencil,
    added_to_collection: Library,
    collection_update: Library,
    move: Truck,
    'pending.reply': Hourglass,
    'pending.favourite': Hourglass,
    'pending.reblog': Hourglass,
    severed_relationships: Unlink,
    moderation_warning: TriangleAlert,
    annual_report: CalendarHeart,
    'admin.sign_up': UserRoundCheck,
    'admin.report': Flag,
    watch: Radar,
  } satisfies Record<NotificationType | 'watch', LucideIcon>),
);

export const iconOfType = (type: string): LucideIcon => ICONS.get(type) ?? Bell;

export function iconOfRow({ type, post }: RowView): LucideIcon {
  if (type === 'mention' && post?.visibility === 'direct') return LockKeyhole;
  return type === 'mention' && post?.inReplyToId ? Reply : iconOfType(type);
}
