import { once } from 'node:events';
import fs from 'node:fs';
import { Message, type MessageBus, sessionBus } from '@jellybrick/dbus-next';
import { type Processes, waitFor } from './processes.ts';

const DAEMON = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};

type Target = typeof DAEMON;

export async function call(bus: MessageBus, target: Target, member: string, signature = '', ...body) {
  const reply = await bus.call(new Message({ ...target, member, signature, body }));
  return reply!.body as any[];
}

export const callDaemon = (bus: MessageBus, member: string, signature: string, ...body) =>
  call(bus, DAEMON, member, signature, ...body);

export async function property(bus: MessageBus, target: Target, name: string) {
  const properties = { ...target, interface: 'org.freedesktop.DBus.Properties' };
  const [variant] = await call(bus, properties, 'Get', 'ss', target.interface, name);
  return variant.value;
}

/** A private bus. It starts only the services in `serviceDir` by itself, so what a test stops stays stopped. */
export async function startBus(processes: Processes, socket: string, serviceDir?: string) {
  const address = `unix:path=${socket}`;
  fs.writeFileSync(
    `${socket}.conf`,
    `<busconfig>
      <type>session</type>
      <listen>${address}</listen>
      ${serviceDir ? `<servicedir>${serviceDir}</servicedir>` : ''}
      <policy context="default">
        <allow user="*"/><allow own="*"/>
        <allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/>
      </policy>
    </busconfig>`,
  );
  const daemon = processes.start('dbus-daemon', [
    '--nofork',
    '--print-address',
    `--config-file=${socket}.conf`,
  ]);
  await waitFor('a bus', daemon.stdout);

  /** A new connection, which ends with the bus. */
  async function connect(): Promise<MessageBus> {
    const connection = sessionBus({ busAddress: address });
    await once(connection, 'connect');
    return connection.on('error', () => {});
  }

  /** Plays a service: owns `name`, and answers each method with the signature and values that `methods` gives. */
  async function serve(name: string, methods: Record<string, (...body: any[]) => [string, ...unknown[]]>) {
    const connection = await connect();
    connection.addMethodHandler((message: Message) => {
      if (!methods[message.member]) return false;
      const [signature, ...body] = methods[message.member](...message.body);
      connection.send(Message.newMethodReturn(message, signature, body));
      return true;
    });
    await connection.requestName(name, 0);
    return {
      /** `member` starts with its interface. */
      signal: (path: string, member: string, signature: string, ...body) => {
        const dot = member.lastIndexOf('.');
        connection.send(
          Message.newSignal(path, member.slice(0, dot), member.slice(dot + 1), signature, body),
        );
      },
      stop: () => connection.disconnect(),
    };
  }

  const client = await connect();
  const hasOwner = async (name: string): Promise<boolean> =>
    (await callDaemon(client, 'NameHasOwner', 's', name))[0];
  return { address, client, connect, serve, hasOwner };
}

export type Bus = Awaited<ReturnType<typeof startBus>>;
