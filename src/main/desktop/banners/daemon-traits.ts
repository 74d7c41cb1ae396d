/** What the notification standard leaves open, and each daemon does in its own way. */
export interface DaemonTraits {
  capabilities: string[];
  /** A banner that times out moves to a list, without a signal, and an update would bring it back on screen. */
  hidesTimeOuts: boolean;
  /** A banner that times out is reported as closed, yet stays in a history without its buttons. */
  keepsTimedOut: boolean;
}

export function daemonTraits(name: unknown, capabilities: string[]): DaemonTraits {
  return {
    capabilities,
    hidesTimeOuts: name !== 'Plasma' && capabilities.includes('persistence'),
    keepsTimedOut: name === 'Plasma',
  };
}
