import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { t } from '../../shared/messages/index.ts';
import { SECOND_MS } from '../../shared/time.ts';
import { UserError } from '../../shared/user-error.ts';
import type { Core } from '../core.ts';
import { errorMessage } from '../runtime/errors.ts';
import { toAppStatus } from './app-status.ts';
import { prepareAddress } from './control-address.ts';
import { type ControlRequest, controlRequestSchema, readMessages, toLine } from './control-protocol.ts';

const MAX_CLIENTS = 32;
const REQUEST_TIMEOUT_MS = 10 * SECOND_MS;

interface ControlOptions {
  core: Pick<Core, 'folder' | 'engine' | 'log'>;
  toggle(): void;
  open(): void;
  quit(): void;
}

/** Serves the command line. The app is of use without it, so a failure to listen is only logged. */
export async function startControlServer(options: ControlOptions): Promise<{ close(): void }> {
  const { folder, log } = options.core;
  const clients = new Set<net.Socket>();
  const server = net.createServer((socket) => {
    clients.add(socket);
    socket.on('error', () => {}).on('close', () => clients.delete(socket));
    socket.setTimeout(REQUEST_TIMEOUT_MS, () => socket.destroy());
    let hasAsked = false;
    readMessages(socket, controlRequestSchema, (request) => {
      if (hasAsked) return;
      hasAsked = true;
      socket.setTimeout(0);
      void serve(options, socket, request);
    });
  });
  server.maxConnections = MAX_CLIENTS;
  server.on('error', (error) => log.error('control socket failed', { reason: error.message }));

  try {
    const address = prepareAddress(folder);
    await once(server.listen(address), 'listening');
    if (process.platform !== 'win32') fs.chmodSync(address, 0o600);
  } catch (error) {
    log.error('the command line cannot reach this app', { reason: errorMessage(error) });
  }

  return {
    close() {
      server.close();
      // Those that wait for the app to end are let go by its ending.
      for (const socket of clients) socket.unref();
    },
  };
}

async function serve(options: ControlOptions, socket: net.Socket, request: ControlRequest | undefined) {
  const { engine, log } = options.core;
  const statusLine = () => toLine({ ok: true, status: toAppStatus(engine.status()) });
  try {
    if (!request) throw new UserError(t('cli.control.otherVersion'));
    if (request.command === 'follow') return follow(socket, statusLine, (send) => engine.listen(send));
    if (request.command === 'quit') return void socket.write(statusLine(), () => options.quit());
    await carryOut(options, request);
    socket.end(statusLine());
  } catch (error) {
    if (!(error instanceof UserError)) log.error('control command failed', { reason: errorMessage(error) });
    const message = error instanceof UserError ? error.message : t('failure.unexpected');
    socket.end(toLine({ ok: false, message }));
  }
}

function carryOut(options: ControlOptions, request: ControlRequest): void | Promise<void> {
  const { engine } = options.core;
  switch (request.command) {
    case 'toggle':
      return options.toggle();
    case 'open':
      return options.open();
    case 'read':
      return engine.commands.markAllRead({});
    case 'pause':
      return engine.commands.pause({ until: request.until });
    case 'resume':
      return engine.commands.resume({});
    case 'forget':
      return engine.forget(request.account);
    default:
      return undefined;
  }
}

/** A follower that has stopped reading is sent nothing more until it catches up, and then only the latest. */
function follow(socket: net.Socket, statusLine: () => string, listen: Core['engine']['listen']): void {
  let sent = '';
  function send(): void {
    const line = statusLine();
    if (line === sent || socket.writableNeedDrain) return;
    sent = line;
    socket.write(line);
  }
  socket.on('drain', send).on('close', listen(send));
  send();
}
