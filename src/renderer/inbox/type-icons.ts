import { LockKeyhole, type LucideIcon, Reply } from 'lucide-preact';
import { typeRules } from '../../shared/notification-types.ts';
import type { RowView } from '../../shared/view.ts';
import { ICONS } from '../ui/icons.ts';

export const iconOfType = (type: string): LucideIcon => ICONS[typeRules(type).icon];

export function iconOfRow({ type, post }: RowView): LucideIcon {
  if (type === 'mention' && post?.visibility === 'direct') return LockKeyhole;
  return type === 'mention' && post?.inReplyToId ? Reply : iconOfType(type);
}
