import fs from 'node:fs';
import path from 'node:path';
import { type Message, MessageType } from '@jellybrick/dbus-next';
import { type Bus, callDaemon } from './bus.ts';
import type { Processes } from './processes.ts';

const INTERFACE = 'org.freedesktop.Notifications';

export interface Banner {
  /** What the daemon answered, or 0 until it has. */
  id: number;
  replacesId: number;
  appName: string;
  icon: string;
  title: string;
  body: string;
  /** Labels by action key. */
  actions: Record<string, string>;
  hints: Record<string, unknown>;
  timeoutMs: number;
}

function bannerOf({ body: fields }: Message): Banner {
  const [appName, replacesId, icon, title, body, flatActions, hints, timeoutMs] = fields as any[];
  const actions = {};
  for (let i = 0; i < flatActions.length; i += 2) actions[flatActions[i]] = flatActions[i + 1];
  const plainHints = Object.fromEntries(Object.keys(hints).map((name) => [name, hints[name].value]));
  return { id: 0, replacesId, appName, icon, title, body, actions, hints: plainHints, timeoutMs };
}

/** Listens in on what passes between any app and the notification daemon. */
export async function watchBanners(bus: Bus, processes: Processes, home: string) {
  const sent: Banner[] = [];
  const closed: number[] = [];
  const showing = new Map<number, Banner>();
  const unanswered = new Map<string, Banner>();

  const listener = await bus.connect();
  // Overheard calls are the daemon's to answer.
  listener.addMethodHandler(() => true);
  listener.on('message', (message: Message) => {
    const [first] = message.body as any[];
    if (message.type === MessageType.METHOD_RETURN) {
      const banner = unanswered.get(`${message.destination} ${message.replySerial}`);
      if (banner) showing.set((banner.id = first), banner);
    } else if (message.member === 'Notify') {
      const banner = bannerOf(message);
      sent.push(banner);
      unanswered.set(`${message.sender} ${message.serial}`, banner);
    } else if (message.member === 'CloseNotification') closed.push(first);
    else if (message.member === 'NotificationClosed') showing.delete(first);
    else if (message.member === 'NameOwnerChanged') showing.clear();
  });
  for (const rule of [`interface='${INTERFACE}'`, `sender='${INTERFACE}',type='method_return'`]) {
    await callDaemon(listener, 'AddMatch', 's', `eavesdrop=true,${rule}`);
  }
  await callDaemon(listener, 'AddMatch', 's', `member='NameOwnerChanged',arg0='${INTERFACE}'`);

  return {
    /** Every `Notify` call so far, updates included. */
    sent,
    /** The id of every `CloseNotification` call so far. */
    closed,
    /** The banners on screen, each as it was last updated. */
    showing: () => [...showing.values()],
    /** The daemon's own count of them. */
    displayedCount: async () => Number(await processes.output('dunstctl', 'count', 'displayed')),
    /** Has dunst invoke an action of the banner. `default` is a click on its body. */
    async press({ id }: Banner, action = 'default') {
      fs.writeFileSync(path.join(home, 'banner-action'), `[${id},${action}]`);
      await processes.output('dunstctl', 'context');
    },
    /** Closes all banners, as the user would. */
    dismissAll: () => processes.output('dunstctl', 'close-all'),
  };
}
