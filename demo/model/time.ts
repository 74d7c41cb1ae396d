export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export const iso = (timeMs: number) => new Date(timeMs).toISOString();
export const httpDate = (timeMs: number) => new Date(timeMs).toUTCString();
export const isoOrNull = (timeMs: number | undefined) => (timeMs === undefined ? null : iso(timeMs));
export const floorTo = (timeMs: number, unitMs: number) => timeMs - (timeMs % unitMs);
