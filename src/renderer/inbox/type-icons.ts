import { LockKeyhole, type LucideIcon, Reply } from 'lucide-preact';
import { typeRules } from '../../shared/notification-types.ts';
import type { RowView } from '../../shared/view.ts';
import { ICONS } from '../ui/icons.ts';

export const iconOfType = (type: string): LucideIcon => ICONS[typeRules(type).icon];

export const isPrivateMention = ({ type, post }: RowView): boolean =>
  typeRules(type).addressesUser === true && post?.visibility === 'direct';

export function iconOfRow(row: RowView): LucideIcon {
  if (row.type !== 'mention') return iconOfType(row.type);
  if (isPrivateMention(row)) return LockKeyhole;
  return row.post?.inReplyToId ? Reply : iconOfType(row.type);
}
