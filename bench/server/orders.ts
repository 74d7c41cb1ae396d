/** What the benchmark can have the stand-in do. Users are named by their token. */
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Standin } from '../../demo/standin.ts';
import { now } from '../clock.ts';
import { createTraffic } from './traffic.ts';

const BATCH_MS = 5;
const BATCH_SIZE = 20;

export type Orders = ReturnType<typeof createOrders>;

export function createOrders(standin: Standin) {
  const { script, streams, world } = standin;
  const userOf = (token: string) => world.tokens.get(token)!.user!;
  const streamsOf = (token: string) => streams.connections.filter(({ user }) => user === userOf(token));
  const traffic = createTraffic(script);
  const isStreaming = (token: string, count = 1) =>
    streamsOf(token).filter(({ channels }) => channels.size > 0).length >= count;
  let userCount = 0;

  return {
    /** Returns a new user's token. The history is of mixed types, and has been read. */
    addUser(historyLength = 0): string {
      const user = script.addUser(`user${++userCount}`);
      script.ago(3_600_000, () => {
        for (let count = 0; count < historyLength; count++) traffic.mixed(user);
      });
      script.read(undefined, user);
      return script.token(user);
    },

    isStreaming,
    /** Resolves with the time at which the user had so many streams that carry notifications. */
    async untilStreaming(token: string, count = 1): Promise<number> {
      while (!isStreaming(token, count)) await sleep(1);
      return now();
    },

    /** Returns the time at which the finished frame was handed to the socket. */
    mention(token: string, text: string, from = 'bo'): number {
      // A stranger's would soon go into a summary.
      script.follow(userOf(token), from);
      const [stream] = streamsOf(token);
      const send = stream.send.bind(stream);
      let sentAt = NaN;
      stream.send = (frame) => {
        sentAt = now();
        stream.send = send;
        send(frame);
      };
      script.mention(from, text, { to: userOf(token) });
      return sentAt;
    },

    /** Spreads the notifications evenly over the time. */
    async flood(token: string, kind: keyof typeof traffic, count: number, durationMs = 0): Promise<void> {
      const startedAt = now();
      for (let sent = 0; sent < count; sent++) {
        if (sent / count > (now() - startedAt) / durationMs) await sleep(BATCH_MS);
        // Frames leave only between turns, so a server that has fallen behind would hold them all back.
        else if (sent % BATCH_SIZE === 0) await nextTurn();
        traffic[kind](userOf(token));
      }
    },

    /** As on another device. */
    readAll: (token: string) => script.read(undefined, userOf(token)),
    /** Those of people whose name begins with "stalled". */
    stallAvatars: () => standin.faults.hang({ path: '/system/avatars/stalled', times: Infinity }),
    cutStreams: () => streams.cut(),
    silenceStreams: () => streams.silence(),

    /** Those with the user's token, so pictures are left out. */
    countRequests: (token: string, since: number) =>
      standin.requests.filter((request) => request.token === token && request.at >= since).length,
  };
}
