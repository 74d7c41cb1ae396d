import type { SecureContext, TLSSocket } from 'node:tls';
import { BoundedMap } from '../../shared/bounded-map.ts';
import { HOUR_MS } from '../../shared/time.ts';

/** A resumed connection is shown no certificate, so the one that it rests on must have been checked lately. */
const RECHECK_AFTER_MS = 6 * HOUR_MS;
const MAX_ROUTES = 30;
/** Enough for the requests that a round makes side by side. */
const MAX_PER_ROUTE = 8;

interface Session {
  data: Buffer;
  checkedAt: number;
  checkedWith: SecureContext;
}

export interface Resumption {
  session: Buffer | undefined;
  /** Keeps the sessions that the server gives on this connection. */
  follow(socket: TLSSocket): void;
}

/** Lets a connection resume an earlier one's TLS session, which spares both sides the work on certificates. */
export class TlsSessions {
  private readonly byRoute = new BoundedMap<string, Session[]>(MAX_ROUTES);

  /** `route` names the host and the way to it. Each session is used once, so that an onlooker cannot link connections. */
  take(route: string, context: SecureContext): Resumption {
    const isUsable = ({ checkedAt, checkedWith }: Session) =>
      checkedWith === context && Math.abs(Date.now() - checkedAt) < RECHECK_AFTER_MS;
    const usable = this.byRoute.get(route)?.filter(isUsable) ?? [];
    const offered = usable.pop();
    this.byRoute.set(route, usable);
    const keep = (data: Buffer, socket: TLSSocket) => {
      if (!socket.authorized) return;
      const checkedAt = offered && socket.isSessionReused() ? offered.checkedAt : Date.now();
      const all = [...(this.byRoute.get(route) ?? []), { data, checkedAt, checkedWith: context }];
      this.byRoute.set(route, all.slice(-MAX_PER_ROUTE));
    };
    return {
      session: offered?.data,
      follow: (socket) => void socket.on('session', (data) => keep(data, socket)),
    };
  }
}
