/** The Linux backend on a real bus, against daemons that play GNOME's, KDE's and Xfce's parts. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Variant } from '@jellybrick/dbus-next';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BannerIdFile } from '../../src/main/desktop/banners/banner-id-file.ts';
import { FreedesktopBackend } from '../../src/main/desktop/banners/freedesktop.ts';
import { NOTIFICATIONS, SessionBus } from '../../src/main/system/session-bus.ts';
import { type Bus, callDaemon, startBus } from '../support/desktop/bus.ts';
import { type Processes, createProcesses } from '../support/desktop/processes.ts';
import { FakeClock } from '../support/fake-clock.ts';

let root: string;
let processes: Processes;
let bus: Bus;
const backends: FreedesktopBackend[] = [];

beforeEach(async () => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-bus-'));
  fs.mkdirSync(`${root}/services`);
  processes = createProcesses({ PATH: process.env.PATH, HOME: root });
  bus = await startBus(processes, `${root}/bus`, `${root}/services`);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  for (const backend of backends.splice(0)) await backend.close();
  await processes.stopAll();
  fs.rmSync(root, { recursive: true });
});

async function startDaemon(name: string, capabilities: string[], methods = {}) {
  const calls: any[] = [];
  const closed: number[] = [];
  const { signal, stop } = await bus.serve(NOTIFICATIONS.destination, {
    GetCapabilities: () => ['as', capabilities],
    GetServerInformation: () => ['ssss', name, '', '', '1.2'],
    // A new id each time, as GNOME gives for a banner that it no longer has.
    Notify: (_app, replacesId, _icon, title, body, actions, hints) => [
      'u',
      calls.push({ replacesId, title, body, actions, hints }),
    ],
    CloseNotification: (id) => (closed.push(id), ['']),
    ...methods,
  });
  return {
    calls,
    closed,
    stop,
    signal: (member, signature, ...body) => signal(NOTIFICATIONS.path, member, signature, ...body),
  };
}

function startBackend(address = bus.address) {
  const state = {};
  const responses: unknown[] = [];
  const report = (change) => Object.assign(state, change);
  const clock = new FakeClock();
  const idFile = new BannerIdFile(`${root}/ids`);
  const backend = new FreedesktopBackend({
    bus: new SessionBus(address),
    clock,
    idFile,
    icon: '',
    report,
  });
  backends.push(backend);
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
  return { state, responses, show, backend, clock };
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

test('a banner that closes as soon as it has an id is known to be gone', async () => {
  const daemon = await startDaemon('plain', ['body'], {
    Notify() {
      queueMicrotask(() => daemon.signal(`${NOTIFICATIONS.interface}.NotificationClosed`, 'uu', 7, 2));
      // Keeps this process busy for a moment, so that the reply and the signal arrive in one read.
      setImmediate(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200));
      return ['u', 7];
    },
  });
  const { show, state, responses } = startBackend();
  await expect.poll(() => state).toMatchObject({ bannerService: true });
  await show();
  await expect.poll(() => responses).toEqual([{ kind: 'gone' }]);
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

const CLOSED = `${NOTIFICATIONS.interface}.NotificationClosed`;
const PLASMA = ['actions', 'inline-reply', 'persistence'];

async function startPlasma() {
  const calls: any[] = [];
  const daemon = await startDaemon('Plasma', PLASMA, {
    Notify: (_app, replacesId, _icon, _title, _body, actions, hints) => {
      calls.push({ replacesId, actions, isResident: 'resident' in hints });
      return ['u', replacesId || calls.length];
    },
  });
  return { ...daemon, calls, timeOut: (id) => daemon.signal(CLOSED, 'uu', id, 1) };
}

test('where no time-out is reported a banner counts as gone, and its return replaces the entry in the list', async () => {
  const daemon = await startDaemon('gnome-shell', ['actions', 'persistence']);
  const { show, responses, clock } = startBackend();
  await show();
  await clock.advance(2000);
  await show({ isUpdate: true });
  expect(responses).toEqual([]);
  await clock.advance(100);
  expect(responses).toEqual([{ kind: 'gone' }]);
  await show();
  expect(daemon.calls.map(({ replacesId }) => replacesId)).toEqual([0, 1, 0]);
  expect(daemon.closed).toEqual([2]);
});

test('a daemon with no history keeps its banner for as long as it says nothing', async () => {
  await startDaemon('mako', ['actions']);
  const { show, responses, clock } = startBackend();
  await show();
  await clock.advance(60_000);
  expect(responses).toEqual([]);
});

test("an entry in Plasma's history gets its buttons back, is not doubled, and can be withdrawn", async () => {
  const plasma = await startPlasma();
  const { show, responses, backend } = startBackend();
  await show();
  plasma.timeOut(1);
  await expect
    .poll(() => plasma.calls[1])
    .toEqual({ replacesId: 1, actions: ['default', 'Open', 'favourite', 'Favourite'], isResident: true });
  expect(responses).toEqual([{ kind: 'gone' }]);

  await show();
  expect(plasma.closed).toEqual([1]);
  expect(plasma.calls[2]).toMatchObject({ replacesId: 0, isResident: false });
  plasma.timeOut(3);
  await expect.poll(() => plasma.calls).toHaveLength(4);
  backend.withdraw('key');
  await expect.poll(() => plasma.closed).toEqual([1, 3]);
});

test('a withdrawn banner with a reply field stays until it is answered, times out, or ten minutes have passed', async () => {
  const plasma = await startPlasma();
  const { show, responses, backend, clock } = startBackend();
  await show();
  backend.withdraw('key');
  plasma.signal(`${NOTIFICATIONS.interface}.NotificationReplied`, 'us', 1, 'Nearly lost');
  await expect.poll(() => responses).toContainEqual({ kind: 'reply', text: 'Nearly lost' });

  await show();
  backend.withdraw('key');
  plasma.timeOut(2);
  await expect.poll(() => plasma.closed).toEqual([1, 2]);

  await show();
  backend.withdraw('key');
  await clock.advance(10 * 60_000);
  await expect.poll(() => plasma.closed).toEqual([1, 2, 3]);
});

test('the banners of a run that crashed are closed by the next, unless the daemon is another', async () => {
  const savedIds = () => fs.readFileSync(`${root}/ids`, 'utf8');
  const first = await startDaemon('plain', []);
  await startBackend().show();
  await expect.poll(savedIds).toContain('[1]');
  await startBackend().show();
  await expect.poll(() => first.closed).toEqual([1]);
  await expect.poll(savedIds).toContain('[2]');

  first.stop();
  await expect.poll(() => bus.hasOwner(NOTIFICATIONS.destination)).toBe(false);
  const second = await startDaemon('plain', []);
  const { show, backend } = startBackend();
  await show();
  await backend.close();
  expect(second.closed).toEqual([1]);
});

test('an older mako, which announces nothing, is asked for its modes', async () => {
  let modes = ['default', 'do-not-disturb'];
  await startDaemon('mako', [], { ListModes: () => ['as', modes] });
  const { state, clock } = startBackend();
  await expect.poll(() => state).toMatchObject({ doNotDisturb: true });
  modes = ['default'];
  await clock.advance(5000);
  await expect.poll(() => state).toMatchObject({ doNotDisturb: false });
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
