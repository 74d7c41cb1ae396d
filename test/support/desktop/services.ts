import { Message } from '@jellybrick/dbus-next';
import type { Bus } from './bus.ts';
import { type Processes, type Running, signalGroup, waitFor } from './processes.ts';

export type ServiceName = 'notifications' | 'panel' | 'keyring';

export function createServices(processes: Processes, bus: Bus) {
  function service(busName: string, command: string, args: string[], input?: string) {
    let running: Running | undefined;
    return {
      async start() {
        running ??= processes.start(command, args, { input });
        await waitFor(`${command} to own ${busName}`, () => {
          if (running?.child.exitCode != null) throw new Error(`${command} ended: ${running.stderr()}`);
          return bus.hasOwner(busName);
        });
      },
      async stop() {
        await running?.stop();
        running = undefined;
        await waitFor(`${command} to leave the bus`, async () => !(await bus.hasOwner(busName)));
      },
      async restart() {
        await this.stop();
        await this.start();
      },
      /** The service keeps its name on the bus and answers nothing, until `thaw`. */
      freeze: () => signalGroup(running!.child, 'SIGSTOP'),
      thaw: () => signalGroup(running!.child, 'SIGCONT'),
    };
  }

  return {
    notifications: service('org.freedesktop.Notifications', 'dunst', []),
    panel: service('org.kde.StatusNotifierWatcher', 'xfce4-panel', [
      '--disable-wm-check',
      '--sm-client-disable',
    ]),
    keyring: service(
      'org.freedesktop.secrets',
      'gnome-keyring-daemon',
      ['--unlock', '--components=secrets', '--foreground'],
      'keyring password',
    ),
  };
}

/** As much of logind as Electron's `powerMonitor` listens to. */
export async function startLogind(systemBus: Bus) {
  await systemBus.client.requestName('org.freedesktop.login1', 0);
  const prepareForSleep = (sleeping: boolean) =>
    systemBus.client.send(
      Message.newSignal('/org/freedesktop/login1', 'org.freedesktop.login1.Manager', 'PrepareForSleep', 'b', [
        sleeping,
      ]),
    );
  return { suspend: () => prepareForSleep(true), resume: () => prepareForSleep(false) };
}
