import { newestUnder, type Watermark } from '../../inbox/watermarks.ts';
import { isAbove, isOtherKindOfId, newerId } from '../../mastodon/ids.ts';
import type { Marker, Notification } from '../../mastodon/types.ts';
import type { AccountState } from './account-state.ts';
import { limitDecisions } from './outbox-writes.ts';

/** What is read, and the watermarks that say how far the stored ids can be believed. */
export function positionWrites(state: AccountState) {
  const { inbox, announced, cursor, dotted } = state;
  const { watermarks, read } = inbox;
  /** The position without a marker that may yet be refuted. */
  const provenId = () => (watermarks.marker ? watermarks.marker.positionBefore : read.positionId);

  function forgetRead(): void {
    announced.forgetThrough(provenId() ?? '');
    read.forgetGroupsThrough(provenId() ?? '');
  }

  function believedId(marker: Watermark, newest: Notification[]): string | undefined {
    const seenId = watermarks.highestSeenId;
    const isStray = isOtherKindOfId(marker.id, seenId && newerId(seenId, newest[0]?.id));
    if (isStray || watermarks.isMarkerRefutedBy(newest, marker)) {
      watermarks.refutedMarkerId = marker.id;
      return isStray ? undefined : newestUnder(marker, newest);
    }
    // Its notification may have been dismissed, or be yet to reach us.
    if (isAbove(marker.id, read.positionId)) watermarks.marker = { ...marker, positionBefore: provenId() };
    return marker.id;
  }

  return {
    readGroup(key: string): void {
      dotted.delete(key);
      inbox.readGroup(key);
    },
    readAll(): void {
      dotted.clear();
      inbox.readAll();
    },
    readShown(key: string, throughId: string): void {
      dotted.add(key);
      inbox.readGroup(key, throughId);
    },
    clearDots: () => dotted.clear(),
    /** Moves the position over what is read, and returns it if it now lies above `fromId`. */
    advancePosition(fromId: string | undefined): string | undefined {
      inbox.advancePosition();
      if (read.positionId === undefined || !isAbove(read.positionId, fromId)) return undefined;
      forgetRead();
      return read.positionId;
    },
    /** `newest` is given for a marker above all that we have seen, and may refute it. */
    followMarker(marker: Watermark, newest: Notification[] | undefined): void {
      watermarks.refutedMarkerId = undefined;
      const id = newest ? believedId(marker, newest) : marker.id;
      if (id !== undefined && read.followServer(id)) forgetRead();
    },
    confirmThrough: inbox.confirmThrough.bind(inbox),
    raiseWatermark: watermarks.raise.bind(watermarks),
    trustMarker: () => void (watermarks.marker = undefined),
    /** The marker goes on counting for what there was when it was written. */
    retractMarker(marker: NonNullable<typeof watermarks.marker>, items: Notification[]): void {
      read.rewindPosition(newerId(newestUnder(marker, items) ?? '', marker.positionBefore));
      watermarks.refutedMarkerId = marker.id;
      watermarks.marker = undefined;
    },
    /** Nothing is announced while an account is stuck, so what came after its last banner is what was missed. */
    estimateWatermarks(
      newestId: string | undefined,
      { lastReadId, updatedAt = 0 }: Partial<Marker> = {},
    ): void {
      const [{ confirmedId }, { positionId }, at] = [inbox, read, announced.lastEventAt];
      if (confirmedId !== undefined && isAbove(confirmedId, newestId))
        watermarks.confirmed = { id: confirmedId, at };
      if (positionId !== undefined && isAbove(positionId, newestId))
        watermarks.marker ??= { id: positionId, at: Math.max(at, lastReadId === positionId ? updatedAt : 0) };
      watermarks.areMissing = false;
    },
    /** Every id that we hold above `limitId` may now name another notification. */
    forgetAbove(limitId: string, current: Notification[]): void {
      inbox.forgetAbove(limitId, current);
      for (const holder of [announced, cursor, state.silences]) holder.forgetAbove(limitId);
      limitDecisions(state, limitId);
    },
  };
}
