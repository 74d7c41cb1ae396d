import * as v from 'valibot';
import { SECOND_MS } from '../../shared/time.ts';
import { isAbove, isSerial, newerId } from '../mastodon/ids.ts';
import type { Notification } from '../mastodon/types.ts';

/** Some servers give times in whole seconds. */
const SLACK_MS = SECOND_MS;

const watermarkSchema = v.object({ id: v.string(), at: v.number() });
/** Says that every notification up to `id` had been created by the server's time `at`. */
export type Watermark = v.InferOutput<typeof watermarkSchema>;

export const watermarksSchema = v.object({
  confirmed: v.optional(watermarkSchema),
  streamed: v.optional(watermarkSchema),
  marker: v.optional(v.object({ ...watermarkSchema.entries, positionBefore: v.optional(v.string()) })),
  refutedMarkerId: v.optional(v.string()),
});
type StoredWatermarks = v.InferOutput<typeof watermarksSchema>;

/** An id that is missing proves nothing, as it may have been dismissed. A new notification under an old id does. */
export function refutes(item: Notification, watermark: Watermark | undefined): boolean {
  if (!watermark || item.isUndated) return false;
  return !isAbove(item.id, watermark.id) && item.createdAt > watermark.at + SLACK_MS;
}

/** The newest of these that the watermark is right about. */
export const newestUnder = (watermark: Watermark, items: Notification[]): string | undefined =>
  items
    .filter((item) => !isAbove(item.id, watermark.id) && !refutes(item, watermark))
    .reduce<string | undefined>((newest, { id }) => newerId(id, newest), undefined);

/** What the ids that we hold rest on, in a form that a later notification can refute. */
export class Watermarks {
  confirmed: Watermark | undefined;
  /** Kept apart, as there may be a gap below it in which ids were given out again. */
  streamed: Watermark | undefined;
  /** A marker that is believed although it lies above every notification seen. */
  marker: StoredWatermarks['marker'];
  /** It is ignored for as long as the server keeps it. */
  refutedMarkerId: string | undefined;

  /** `areMissing` is for the state of release 0.1.0, which holds ids without their times. */
  constructor(
    stored: StoredWatermarks | undefined,
    public areMissing: boolean,
  ) {
    this.confirmed = stored?.confirmed;
    this.streamed = stored?.streamed;
    this.marker = stored?.marker;
    this.refutedMarkerId = stored?.refutedMarkerId;
  }

  get highestSeenId(): string | undefined {
    return this.streamed ? newerId(this.streamed.id, this.confirmed?.id) : this.confirmed?.id;
  }

  hasSeenAnyAfter(time: number): boolean {
    return Math.max(this.confirmed?.at ?? 0, this.streamed?.at ?? 0) > time + SLACK_MS;
  }

  raise(which: 'confirmed' | 'streamed', items: Notification[]): void {
    for (const { id, createdAt } of items)
      this[which] = { id: newerId(id, this[which]?.id), at: Math.max(createdAt, this[which]?.at ?? 0) };
  }

  /** The one that shows that the server is giving out ids again. Ids that hold a time never come twice. */
  refutedByReissue(items: Notification[]): Watermark | undefined {
    return [this.streamed, this.confirmed].find(
      (watermark) => watermark && isSerial(watermark.id) && items.some((item) => refutes(item, watermark)),
    );
  }

  /** Pleroma does not keep a marker's time up to date, so one that names a notification is never doubted. */
  isMarkerRefutedBy(items: Notification[], marker: Watermark | undefined = this.marker): boolean {
    return items.some((item) => refutes(item, marker)) && !items.some(({ id }) => id === marker?.id);
  }

  toStored(): StoredWatermarks | undefined {
    const { confirmed, streamed, marker, refutedMarkerId } = this;
    return this.areMissing ? undefined : { confirmed, streamed, marker, refutedMarkerId };
  }
}
