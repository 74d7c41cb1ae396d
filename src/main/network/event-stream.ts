import {
  type ChannelEnd,
  type ChannelHandlers,
  type ChannelRequest,
  NetworkError,
} from '../runtime/ports.ts';
import type { AbortScope } from './abort-scope.ts';
import type { Dial } from './dial.ts';
import { HttpPool } from './http-pool.ts';

const LINE_FEED = 0x0a;

export async function runEventStream(
  request: ChannelRequest,
  dial: Dial,
  scope: AbortScope,
  handlers: Pick<ChannelHandlers, 'onOpen' | 'onText'>,
): Promise<ChannelEnd> {
  // A pool of its own, or the shared one would never be idle.
  const pool = new HttpPool(dial);
  scope.onEnd(() => pool.close());
  const { status, headers, body } = await pool.open(
    { ...request, method: 'GET', headers: { accept: 'text/event-stream', ...request.headers } },
    scope,
  );
  if (status !== 200 || !/^text\/event-stream\b/i.test(headers['content-type'] ?? '')) {
    return { kind: 'rejected', status };
  }
  handlers.onOpen();
  const decoder = new TextDecoder();
  let lineBytes = 0;
  for await (const chunk of body) {
    const firstBreak = chunk.indexOf(LINE_FEED);
    lineBytes += firstBreak < 0 ? chunk.length : firstBreak;
    if (lineBytes > request.maxMessageBytes) throw new NetworkError('too-large');
    if (firstBreak >= 0) lineBytes = chunk.length - 1 - chunk.lastIndexOf(LINE_FEED);
    handlers.onText(decoder.decode(chunk, { stream: true }));
  }
  return { kind: 'closed' };
}
