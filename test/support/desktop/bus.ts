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

  const client = await connect();
  const hasOwner = async (name: string): Promise<boolean> =>
    (await callDaemon(client, 'NameHasOwner', 's', name))[0];
  return { address, client, connect, hasOwner };
}

export type Bus = Awaited<ReturnType<typeof startBus>>;
