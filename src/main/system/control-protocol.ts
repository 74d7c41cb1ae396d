/** How the command line talks to the running app: one line of JSON, answered by one line or, when following, many. */
import type { Socket } from 'node:net';
import * as v from 'valibot';
import { engineCommands } from '../../shared/commands.ts';

const MAX_LINE_LENGTH = 256 * 1024;

export const STATES_WORST_FIRST = ['signed-out', 'offline', 'connecting', 'polling', 'live'] as const;

export const controlRequestSchema = v.variant('command', [
  v.object({ command: v.picklist(['status', 'follow', 'toggle', 'open', 'read', 'resume', 'quit']) }),
  v.object({ command: v.literal('pause'), ...engineCommands.pause.entries }),
  v.object({ command: v.literal('forget'), account: v.string() }),
]);

/** What `status --json` prints. It is public: add to it, and change nothing. */
const statusSchema = v.object({
  state: v.picklist(STATES_WORST_FIRST),
  unread: v.number(),
  requests: v.number(),
  quiet: v.nullable(
    v.object({
      reason: v.picklist(['paused', 'quiet-hours', 'do-not-disturb', 'no-banner-service']),
      until: v.nullable(v.string()),
    }),
  ),
  accounts: v.array(
    v.object({
      account: v.string(),
      state: v.picklist(STATES_WORST_FIRST),
      transport: v.nullable(v.picklist(['websocket', 'sse', 'polling', 'push'])),
      obstacle: v.nullable(
        v.picklist(['keychain-locked', 'keychain-missing', 'server', 'forbidden', 'tls', 'proxy']),
      ),
      rateLimitedUntil: v.nullable(v.string()),
      unread: v.number(),
      requests: v.number(),
    }),
  ),
});

export const controlReplySchema = v.variant('ok', [
  v.object({ ok: v.literal(true), status: statusSchema }),
  v.object({ ok: v.literal(false), message: v.string() }),
]);

export type ControlRequest = v.InferOutput<typeof controlRequestSchema>;
type ControlReply = v.InferOutput<typeof controlReplySchema>;
export type AppStatus = v.InferOutput<typeof statusSchema>;

/** A line that does not fit the schema arrives as `undefined`. */
export function readMessages<Message>(
  socket: Socket,
  schema: v.GenericSchema<unknown, Message>,
  onMessage: (message: Message | undefined) => void,
): void {
  const lineSchema = v.pipe(v.string(), v.parseJson(), schema);
  let unfinished = '';
  socket.setEncoding('utf8').on('data', (text: string) => {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      const result = v.safeParse(lineSchema, line);
      onMessage(result.success ? result.output : undefined);
    }
    if (unfinished.length > MAX_LINE_LENGTH) socket.destroy();
  });
}

export const toLine = (message: ControlRequest | ControlReply): string => `${JSON.stringify(message)}\n`;
