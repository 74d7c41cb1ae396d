/** Hollo's ids start with a date and vary in length with the type, so length says nothing. */
export const isDated = (id: string): boolean => id[4] === '-' && id[10] === 'T';

/** From a database sequence. An id that holds a time has at least 13 digits. */
export const isSerial = (id: string): boolean => /^\d{1,12}$/.test(id);

/** Orders two ids of one server, oldest first. Ids never become numbers: many exceed 2^53. */
export function compareIds(a: string, b: string): number {
  if (isDated(a) !== isDated(b)) return isDated(a) ? 1 : -1;
  if (!isDated(a) && a.length !== b.length) return a.length - b.length;
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A missing bound lies below every id. */
export function isAbove(id: string, bound: string | undefined): boolean {
  return bound === undefined || compareIds(id, bound) > 0;
}

export function newerId(a: string, b: string | undefined): string {
  return b === undefined || compareIds(a, b) >= 0 ? a : b;
}

export function olderId(a: string, b: string | undefined): string {
  return b === undefined || compareIds(a, b) <= 0 ? a : b;
}

export const newestOfIds = (ids: string[]): string | undefined =>
  ids.reduce<string | undefined>((newest, id) => newerId(id, newest), undefined);

export const oldestOfIds = (ids: string[]): string | undefined =>
  ids.reduce<string | undefined>((oldest, id) => olderId(id, oldest), undefined);

/** An id this much longer than a notification's is another kind of id, such as a post's. */
const OTHER_KIND_EXTRA_LENGTH = 3;

export const isOtherKindOfId = (id: string, notificationId: string | undefined): boolean =>
  notificationId !== undefined &&
  !isDated(notificationId) &&
  id.length >= notificationId.length + OTHER_KIND_EXTRA_LENGTH;
