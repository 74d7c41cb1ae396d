import { t } from '../../shared/messages/index.ts';
import { typeRules } from '../../shared/notification-types.ts';
import type { ConnectionState } from '../../shared/view.ts';
import { printable, printableLine } from '../runtime/printable.ts';
import { describeConnection } from './status-wording.ts';
import { jsonLine, type Style, styled } from './terminal.ts';
import type { WatchFormat } from './watch-events.ts';

/** Public: add to it, and change nothing. Text is cleaned here too, as scripts print what they decode. */
export const jsonFormat: WatchFormat = {
  connection: ({ account, state, transport }) => jsonLine({ event: 'connection', account, state, transport }),
  unread: ({ account, unread, requests }) => jsonLine({ event: 'unread', account, count: unread, requests }),
  alert: ({ account, key, type, title, body, count, ids }) =>
    jsonLine({
      event: 'alert',
      account,
      key,
      type,
      title: printableLine(title),
      body: printable(body),
      count,
      ids,
    }),
  withdraw: (account, key) => jsonLine({ event: 'withdraw', account, key }),
};

const STATE_STYLES: Record<ConnectionState, Style> = {
  connecting: 'dim',
  live: 'green',
  polling: 'green',
  offline: 'yellow',
  'signed-out': 'red',
};
const BODY_INDENT = ' '.repeat('00:00:00 '.length);

const heading = (account: string) =>
  `${styled('dim', new Date().toTimeString().slice(0, '00:00:00'.length))} ${styled('cyan', printableLine(account))}`;

export const textFormat: WatchFormat = {
  connection: (status) =>
    `${heading(status.account)} ${styled(STATE_STYLES[status.state], describeConnection(status))}`,
  unread: ({ account, unread, requests }) =>
    `${heading(account)} ${styled('dim', t('cli.unread', { unread, requests }))}`,
  alert({ account, type, title, body, replaces, count, ids }) {
    // A group that has grown has had its post shown already, unless a mention joined. Indenting keeps a post from passing for an event.
    const isShown = replaces && count > 1 && !(typeRules(type).addressesUser && ids.length > 0);
    const lines = isShown ? [] : printable(body).split('\n').filter(Boolean);
    const head = `${heading(account)} ${styled('bold', printableLine(title))}`;
    return [head, ...lines.map((line) => BODY_INDENT + line)].join('\n');
  },
  withdraw: () => undefined,
};
