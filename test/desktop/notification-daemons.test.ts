/** The Linux backend on a real bus, against daemons that play GNOME's, KDE's and Xfce's parts. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Variant } from '@jellybrick/dbus-next';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FreedesktopBackend } from '../../src/main/desktop/banners/freedesktop.ts';
import { NOTIFICATIONS, SessionBus } from '../../src/main/system/session-bus.ts';
import { type Bus, callDaemon, startBus } from '../support/desktop/bus.ts';
import { type Processes, createProcesses } from '../support/desktop/processes.ts';
import { FakeClock } from '../support/fake-clock.ts';

let root: string;
let processes: Processes;
let bus: Bus;

beforeEach(async () => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-bus-'));
  fs.mkdirSync(`${root}/services`);
  processes = createProcesses({ PATH: process.env.PATH, HOME: root });
  bus = await startBus(processes, `${root}/bus`, `${root}/services`);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await processes.stopAll();
  fs.rmSync(root, { recursive: true });
});

async function startDaemon(name: string, capabilities: string[], methods = {}) {
  const calls: any[] = [];
  const { signal } = await bus.serve(NOTIFICATIONS.destination, {
    GetCapabilities: () => ['as', capabilities],
    GetServerInformation: () => ['ssss', name, '', '', '1.2'],
    // A new id each time, as GNOME gives for a banner that it no longer has.
    Notify: (_app, replacesId, _icon, title, body, actions, hints) => [
      'u',
      calls.push({ replacesId, title, body, actions, hints }),
    ],
    ...methods,
  });
  return {
    calls,
    signal: (member, signature, ...body) => signal(NOTIFICATIONS.path, member, signature, ...body),
  };
}

function startBackend(address = bus.address) {
  const state = {};
  const responses: unknown[] = [];
  const report = (change) => Object.assign(state, change);
  const backend = new FreedesktopBackend({
    bus: new SessionBus(address),
    clock: new FakeClock(),
    icon: '',
    report,
  });
  const show = (fields = {}) =>
    backend.show('key', {
      title: 'A <b>\0title',
      body: '1 < 2 & <a href="x">3</a>',
      sound: true,
      actions: [{ action: 'favourite', label: 'Favourite' }],
      avatar: undefined,
      canReply: true,
      onResponse: (response) => responses.push(response),
      ...fields,
    });
  return { state, responses, show };
}

test('a daemon without markup or buttons gets the text as it is, and no actions', async () => {
  const { calls } = await startDaemon('plain', ['body']);
  await startBackend().show();
  expect(calls).toMatchObject([{ title: 'A <b>title', body: '1 < 2 & <a href="x">3</a>', actions: [] }]);
});

test('an update names the id that the daemon gave last', async () => {
  const { calls } = await startDaemon('plain', ['body']);
  const { show, state } = startBackend();
  await expect.poll(() => state).toMatchObject({ bannerService: true });
  for (let count = 0; count < 3; count++) await show();
  expect(calls.map(({ replacesId }) => replacesId)).toEqual([0, 1, 2]);
});

test('a banner that was asked for before the daemon was known keeps its buttons', async () => {
  const daemon = await startDaemon('plain', ['actions']);
  const { show, responses } = startBackend();
  await show();
  daemon.signal(`${NOTIFICATIONS.interface}.ActionInvoked`, 'us', 1, 'favourite');
  await expect.poll(() => responses).toEqual([{ kind: 'action', action: 'favourite' }, { kind: 'gone' }]);
});

test('inline reply is offered where the daemon has it, and signals about other banners are ignored', async () => {
  const daemon = await startDaemon('Plasma', ['actions', 'body-markup', 'inline-reply']);
  const { show, responses } = startBackend();
  await show();
  expect(daemon.calls[0].actions).toEqual([
    'default',
    'Open',
    'inline-reply',
    'Reply',
    'favourite',
    'Favourite',
  ]);
  daemon.signal(`${NOTIFICATIONS.interface}.NotificationReplied`, 'us', 77, 'to another app');
  daemon.signal(`${NOTIFICATIONS.interface}.ActionInvoked`, 'us', 1, 'reject');
  daemon.signal(`${NOTIFICATIONS.interface}.NotificationReplied`, 'us', 1, 'Thanks!');
  daemon.signal(`${NOTIFICATIONS.interface}.NotificationClosed`, 'uu', 1, 2);
  await expect.poll(() => responses).toEqual([{ kind: 'reply', text: 'Thanks!' }, { kind: 'gone' }]);
});

test("KDE's do-not-disturb is followed", async () => {
  let isOn = true;
  const daemon = await startDaemon('Plasma', [], {
    Get: (_interface, name) => ['v', new Variant('b', name === 'Inhibited' && isOn)],
  });
  const { state } = startBackend();
  await expect.poll(() => state).toMatchObject({ doNotDisturb: true });
  isOn = false;
  daemon.signal(
    'org.freedesktop.DBus.Properties.PropertiesChanged',
    'sa{sv}as',
    NOTIFICATIONS.interface,
    {},
    ['Inhibited'],
  );
  await expect.poll(() => state).toMatchObject({ doNotDisturb: false });
});

test("Xfce's do-not-disturb is followed", async () => {
  let isOn = true;
  await startDaemon('Xfce Notify Daemon', []);
  const { signal } = await bus.serve('org.xfce.Xfconf', { GetProperty: () => ['v', new Variant('b', isOn)] });
  const { state } = startBackend();
  await expect.poll(() => state).toMatchObject({ doNotDisturb: true });
  isOn = false;
  signal(
    '/org/xfce/Xfconf',
    'org.xfce.Xfconf.PropertyChanged',
    'ssv',
    'xfce4-notifyd',
    '/do-not-disturb',
    new Variant('b', false),
  );
  await expect.poll(() => state).toMatchObject({ doNotDisturb: false });
});

test("GNOME's do-not-disturb is followed", async () => {
  const showBanners = (value) => fs.writeFileSync(`${root}/show-banners`, `${value}\n`);
  fs.writeFileSync(`${root}/gsettings`, `#!/bin/sh\ncat "${root}/$3"\n`, { mode: 0o755 });
  vi.stubEnv('PATH', `${root}:${process.env.PATH}`);
  showBanners(false);
  await startDaemon('gnome-shell', []);
  const { signal } = await bus.serve('ca.desrt.dconf', {});
  const { state } = startBackend();
  await expect.poll(() => state).toMatchObject({ doNotDisturb: true });
  showBanners(true);
  signal(
    '/ca/desrt/dconf/Writer/user',
    'ca.desrt.dconf.Writer.Notify',
    'sass',
    '/org/gnome/desktop/notifications/show-banners',
    [''],
    '',
  );
  await expect.poll(() => state).toMatchObject({ doNotDisturb: false });
});

test('a daemon that the bus would start counts as there until starting it fails', async () => {
  fs.writeFileSync(
    `${root}/services/daemon.service`,
    `[D-BUS Service]\nName=${NOTIFICATIONS.destination}\nExec=/bin/false\n`,
  );
  await callDaemon(bus.client, 'ReloadConfig', '');
  const { state, show } = startBackend();
  await expect.poll(() => state).toMatchObject({ bannerService: true });
  await expect(show()).rejects.toThrow('No notification service');
  expect(state).toMatchObject({ bannerService: false });
});

test('without a bus, alerts are held', async () => {
  const { state, show } = startBackend(`unix:path=${root}/no-bus`);
  await expect.poll(() => state).toMatchObject({ bannerService: false });
  await expect(show()).rejects.toThrow('No notification service');
});
