/** The IPC channels between the preload script and the main process. */
export const CHANNELS = {
  command: 'tootbell:command',
  subscribe: 'tootbell:subscribe',
  patch: 'tootbell:patch',
} as const;
