// The least that turns a stream into banners: no avatar, no rules, no memory.
import { Message, sessionBus } from '@jellybrick/dbus-next';
import WebSocket from 'ws';

const [origin, token] = process.argv.slice(2);
const bus = sessionBus();

new WebSocket(`${origin}/api/v1/streaming?stream=user:notification`, {
  headers: { authorization: `Bearer ${token}` },
}).on('message', (frame) => {
  const { account, status } = JSON.parse(JSON.parse(frame).payload);
  void bus.call(
    new Message({
      destination: 'org.freedesktop.Notifications',
      path: '/org/freedesktop/Notifications',
      interface: 'org.freedesktop.Notifications',
      member: 'Notify',
      signature: 'susssasa{sv}i',
      body: ['Forwarder', 0, '', account.acct, status.content, [], {}, -1],
    }),
  );
});
