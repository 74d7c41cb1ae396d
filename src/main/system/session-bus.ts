import type { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import {
  DBusError,
  Message,
  type MessageBus,
  MessageFlag,
  MessageType,
  sessionBus as connectToBus,
  Variant,
} from '@jellybrick/dbus-next';
import * as v from 'valibot';
import { SECOND_MS } from '../../shared/time.ts';
import { within } from '../runtime/deadline.ts';
import type { Cancel } from '../runtime/ports.ts';

export { Variant };

export interface BusTarget {
  destination: string;
  path: string;
  interface: string;
}

export interface CallOptions {
  signature?: string;
  body?: unknown[];
  timeoutMs?: number;
  /** Whether the bus may start the service to answer. It may by default. */
  autoStart?: boolean;
}

export type BusFailure = 'no-bus' | 'no-service' | 'timeout' | 'refused';
type BusReply = { ok: true; body: unknown[] } | { ok: false; failure: BusFailure };

interface Subscription {
  rule: string;
  onSignal(message: Message): void;
}

export const NOTIFICATIONS: BusTarget = {
  destination: 'org.freedesktop.Notifications',
  path: '/org/freedesktop/Notifications',
  interface: 'org.freedesktop.Notifications',
};

export const DAEMON: BusTarget = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};
const CALL_TIMEOUT_MS = 5 * SECOND_MS;
const withSocket = v.object({ _connection: v.object({ stream: v.instance(Socket) }) });

/** The desktop's message bus. Nothing here rejects or blocks, and the connection keeps no process alive. */
export class SessionBus {
  private connection: Promise<MessageBus | undefined> | undefined;
  private readonly subscriptions = new Set<Subscription>();

  constructor(private readonly address: string) {}

  call(target: BusTarget, member: string, options: CallOptions = {}): Promise<BusReply> {
    const timedOut: BusReply = { ok: false, failure: 'timeout' };
    return within(options.timeoutMs ?? CALL_TIMEOUT_MS, this.send(target, member, options), timedOut);
  }

  /** `undefined` when it cannot be read. */
  async property(target: BusTarget, name: string): Promise<unknown> {
    const properties = { ...target, interface: 'org.freedesktop.DBus.Properties' };
    const reply = await this.call(properties, 'Get', { signature: 'ss', body: [target.interface, name] });
    return reply.ok && reply.body[0] instanceof Variant ? reply.body[0].value : undefined;
  }

  /** Sends a signal to whoever listens. */
  async emit(source: Omit<BusTarget, 'destination'>, member: string, signature: string, body: unknown[]) {
    try {
      (await this.connect())?.send(Message.newSignal(source.path, source.interface, member, signature, body));
    } catch {
      // The bus has just gone, and its listeners with it.
    }
  }

  onSignal(target: BusTarget, member: string, listener: (body: unknown[]) => void): Cancel {
    return this.subscribe(target, member, '', listener);
  }

  /** Tells who owns the name now, and again whenever that changes. */
  watchName(name: string, listener: (owner: string | undefined) => void): Cancel {
    let awaitsFirstAnswer = true;
    const stop = this.subscribe(DAEMON, 'NameOwnerChanged', `,arg0='${name}'`, ([changed, , owner]) => {
      if (changed !== name) return;
      awaitsFirstAnswer = false;
      listener(typeof owner === 'string' && owner ? owner : undefined);
    });
    void this.ownerOf(name).then((owner) => awaitsFirstAnswer && listener(owner));
    return () => {
      awaitsFirstAnswer = false;
      stop();
    };
  }

  /** This connection's own name on the bus. */
  async uniqueName(): Promise<string | undefined> {
    return (await this.connect())?.name ?? undefined;
  }

  async ownerOf(name: string): Promise<string | undefined> {
    const reply = await this.call(DAEMON, 'GetNameOwner', { signature: 's', body: [name] });
    return reply.ok && typeof reply.body[0] === 'string' ? reply.body[0] : undefined;
  }

  private subscribe(target: BusTarget, member: string, filter: string, listener: (body: unknown[]) => void) {
    const { destination, path, interface: name } = target;
    const subscription: Subscription = {
      rule: `type='signal',sender='${destination}',path='${path}',interface='${name}',member='${member}'${filter}`,
      onSignal(message) {
        if (message.path === path && message.interface === name && message.member === member) {
          listener(message.body);
        }
      },
    };
    this.subscriptions.add(subscription);
    // A new connection asks for every subscription itself.
    if (this.connection) this.match('AddMatch', subscription);
    else void this.connect();
    return () => {
      if (this.subscriptions.delete(subscription) && this.connection) this.match('RemoveMatch', subscription);
    };
  }

  private match(member: 'AddMatch' | 'RemoveMatch', { rule }: Subscription): void {
    void this.call(DAEMON, member, { signature: 's', body: [rule] });
  }

  private async send(target: BusTarget, member: string, options: CallOptions): Promise<BusReply> {
    const { signature = '', body = [], autoStart = true } = options;
    const bus = await this.connect();
    if (!bus) return { ok: false, failure: 'no-bus' };
    try {
      const flags = autoStart ? 0 : MessageFlag.NO_AUTO_START;
      const reply = await bus.call(new Message({ ...target, member, signature, body, flags }));
      return { ok: true, body: reply?.body ?? [] };
    } catch (error) {
      return { ok: false, failure: failureOf(error) };
    }
  }

  /** After a failure the next use tries again, as the bus may come later. */
  private connect(): Promise<MessageBus | undefined> {
    if (this.connection) return this.connection;
    const connection = new Promise<MessageBus | undefined>((resolve) => {
      const bus = connectToBus({ busAddress: this.address });
      const forget = () => {
        if (this.connection === connection) this.connection = undefined;
        resolve(undefined);
      };
      // Once connected, an error is one message that could not be read.
      const events: EventEmitter = bus;
      events.on('error', () => bus.name === null && forget());
      bus.on('connect', () => resolve(bus));
      this.deliverSignals(bus);
      // The library opens its socket a moment later, and reports neither that nor its end.
      setImmediate(() => {
        if (v.is(withSocket, bus)) bus._connection.stream.unref().once('close', forget);
      });
    });
    this.connection = connection;
    for (const subscription of this.subscriptions) this.match('AddMatch', subscription);
    return connection;
  }

  /** A reply reaches its caller only after the whole read, so a signal that came behind it must wait as well. */
  private deliverSignals(bus: MessageBus): void {
    let isBehindReply = false;
    const deliver = (signal: Message) => {
      for (const subscription of this.subscriptions) subscription.onSignal(signal);
    };
    bus.on('message', (message) => {
      if (message.type !== MessageType.SIGNAL) {
        isBehindReply = true;
        setImmediate(() => (isBehindReply = false));
      } else if (isBehindReply) setImmediate(deliver, message);
      else deliver(message);
    });
  }
}

function failureOf(error: unknown): BusFailure {
  if (!(error instanceof DBusError)) return 'refused';
  if (/\.(ServiceUnknown|NameHasNoOwner|Spawn\.\w+)$/.test(error.type)) return 'no-service';
  return /\.(NoReply|Timeout|TimedOut)$/.test(error.type) ? 'timeout' : 'refused';
}

let shared: SessionBus | undefined;

/** One connection for the whole process: GNOME removes an app's banners when their connection closes. */
export function sessionBus(): SessionBus {
  // Naming the usual socket keeps the library from searching X11 for one.
  const { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: runtimeDir } = process.env;
  const usualSocket = `${runtimeDir || `/run/user/${process.getuid?.()}`}/bus`;
  return (shared ??= new SessionBus(address || `unix:path=${usualSocket}`));
}
