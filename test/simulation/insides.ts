/** The methods that `sabotage.test.ts` breaks. Nothing else here knows of the engine's insides. */
import { BannerAssigner } from '../../src/main/alerts/banner-assigner.ts';
import { AnnouncedIds } from '../../src/main/alerts/announced-ids.ts';
import * as senderRules from '../../src/main/alerts/sender-rules.ts';
import { StrangerLimit } from '../../src/main/alerts/stranger-limit.ts';
import { Filters } from '../../src/main/inbox/filters.ts';
import { GroupList } from '../../src/main/inbox/group-list.ts';
import { ReadState } from '../../src/main/inbox/read-state.ts';
import { Watermarks } from '../../src/main/inbox/watermarks.ts';
import * as wantedPart from '../../src/main/account/announce/wanted-part.ts';
import * as unreadCheck from '../../src/main/account/fetch/reconcile/unread-check.ts';
import { Ingest } from '../../src/main/account/fetch/ingest.ts';
import * as sending from '../../src/main/account/send/send-decision.ts';
import { QuietTimeCache } from '../../src/main/engine/quiet-time-cache.ts';
import { Cursor } from '../../src/main/account/store/cursor.ts';
import { WakeDetector } from '../../src/main/engine/wake-detector.ts';

export const INSIDES = {
  fetchAgainLater: [Cursor.prototype, 'refetchFrom'],
  findSameEvent: [AnnouncedIds.prototype, 'repeatOf'],
  furthestSafeId: [ReadState.prototype, 'furthestSafeId'],
  countInterruption: [StrangerLimit.prototype, 'count'],
  hasUnreadChanged: [unreadCheck, 'hasUnreadChanged'],
  isAlways: [senderRules, 'isAlways'],
  isMarkerRefuted: [Watermarks.prototype, 'isMarkerRefutedBy'],
  isNewId: [AnnouncedIds.prototype, 'isNew'],
  judgeSender: [senderRules, 'reasonAgainstSender'],
  leaveOutStrangers: [wantedPart, 'wantedPartOf'],
  matchFilters: [Filters.prototype, 'strictestMatch'],
  moveReadPosition: [ReadState.prototype, 'moveTo'],
  noticeReissuedIds: [Watermarks.prototype, 'refutedByReissue'],
  offerBanners: [BannerAssigner.prototype, 'assign'],
  quietTimeGetter: [QuietTimeCache.prototype, 'current'],
  replaceNewestGroups: [GroupList.prototype, 'replaceNewest'],
  sendDecisions: [sending, 'sendDecisions'],
  stopWakeDetector: [WakeDetector.prototype, 'stop'],
  takeFetched: [Ingest.prototype, 'fetched'],
} as const;
