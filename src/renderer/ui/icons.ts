/** The icons that the tables of types and actions name. Only those listed here are bundled. */
import { AtSign, Ban, Bell, BellOff, Bookmark, CalendarHeart, ChartColumn, Check, Flag, Hourglass, Library, type LucideIcon, MessageSquareText, Pencil, Quote, Radar, Repeat2, SmilePlus, Star, TriangleAlert, Truck, Unlink, UserRoundCheck, UserRoundPlus, UserRoundSearch, VolumeX, X } from 'lucide-preact';
import type { ActionIcon } from '../../shared/actions.ts';
import type { TypeIcon } from '../../shared/notification-types.ts';

export const ICONS: Record<TypeIcon | ActionIcon, LucideIcon> = {
  'at-sign': AtSign, ban: Ban, bell: Bell, 'bell-off': BellOff, bookmark: Bookmark, 'calendar-heart': CalendarHeart, chart: ChartColumn, check: Check, flag: Flag, hourglass: Hourglass, library: Library, message: MessageSquareText, pencil: Pencil, quote: Quote, radar: Radar, repeat: Repeat2, smile: SmilePlus, star: Star, truck: Truck, unlink: Unlink, 'user-check': UserRoundCheck, 'user-plus': UserRoundPlus, 'user-search': UserRoundSearch, 'volume-off': VolumeX, warning: TriangleAlert, x: X,
};
