/** Public: scripts and service files depend on them. */
export const EXIT = { ok: 0, failed: 1, usage: 2, notRunning: 3, signedOut: 4 } as const;
