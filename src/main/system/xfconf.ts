import { type BusTarget, type SessionBus, Variant } from './session-bus.ts';

export const XFCONF: BusTarget = {
  destination: 'org.xfce.Xfconf',
  path: '/org/xfce/Xfconf',
  interface: 'org.xfce.Xfconf',
};

/** A setting of Xfce. `undefined` when it has never been set, or cannot be read. */
export async function readXfconf(bus: SessionBus, channel: string, name: string): Promise<unknown> {
  const reply = await bus.call(XFCONF, 'GetProperty', { signature: 'ss', body: [channel, name] });
  return reply.ok && reply.body[0] instanceof Variant ? reply.body[0].value : undefined;
}
