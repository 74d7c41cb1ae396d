/** The methods that `sabotage.test.ts` breaks. Nothing else here knows of the engine's insides. */
import { BannerBoard } from '../../src/main/alerts/banner-board.ts';
import { Ledger } from '../../src/main/alerts/ledger.ts';
import { Filters } from '../../src/main/inbox/filters.ts';
import { GroupList } from '../../src/main/inbox/group-list.ts';
import { ReadState } from '../../src/main/inbox/read-state.ts';
import { Intake } from '../../src/main/sync/announce/intake.ts';
import * as sending from '../../src/main/sync/outbox/send-decision.ts';
import { QuietKeeper } from '../../src/main/sync/quiet-keeper.ts';
import { Cursor } from '../../src/main/sync/session/cursor.ts';
import { WakeDetector } from '../../src/main/sync/wake-detector.ts';

export const INSIDES = {
  fetchAgainLater: [Cursor.prototype, 'owe'],
  findSameEvent: [Ledger.prototype, 'echoOf'],
  furthestSafeId: [ReadState.prototype, 'furthestSafeId'],
  isNewId: [Ledger.prototype, 'isNew'],
  matchFilters: [Filters.prototype, 'strictestMatch'],
  moveReadPosition: [ReadState.prototype, 'moveTo'],
  offerBanners: [BannerBoard.prototype, 'offer'],
  quietTimeGetter: [QuietKeeper.prototype, 'current'],
  replaceNewestGroups: [GroupList.prototype, 'replaceNewest'],
  sendDecisions: [sending, 'sendDecisions'],
  stopWakeDetector: [WakeDetector.prototype, 'stop'],
  takeFetched: [Intake.prototype, 'fetched'],
} as const;
