import type { ChannelHandlers, Clock, Transport } from '../runtime/ports.ts';
import type { WakeDetector } from './wake-detector.ts';

/**
 * The clock and the transport that sessions are given. Every timer, answer and frame first has the detector look
 * whether the machine has slept, so no part acts on one that is hours old before the wake has been handled.
 */
export function eventLoop(
  clock: Clock,
  transport: Transport,
  detector: Pick<WakeDetector, 'noticeSleep' | 'during' | 'after'>,
): { clock: Clock; transport: Transport } {
  /** The wake may cancel the very timer, or close the very stream, that noticed it. */
  const run = (source: { isEnded: boolean }, work: () => void) => {
    if (!source.isEnded) detector.noticeSleep();
    if (!source.isEnded) work();
  };

  function open<Channel extends { close(): void }>(
    handlers: ChannelHandlers,
    opener: (handlers: ChannelHandlers) => Channel,
  ) {
    const source = { isEnded: false };
    const channel = opener({
      onOpen: () => run(source, () => handlers.onOpen()),
      onText: (text) => run(source, () => handlers.onText(text)),
      onHeartbeat: () => run(source, () => handlers.onHeartbeat()),
      onEnd: (end) => run(source, () => handlers.onEnd(end)),
    });
    const close = () => {
      source.isEnded = true;
      channel.close();
    };
    return { channel, close };
  }

  return {
    clock: {
      now: () => clock.now(),
      monotonic: () => clock.monotonic(),
      after(delayMs, callback) {
        const source = { isEnded: false };
        const cancel = detector.after(delayMs, () => run(source, callback));
        return () => {
          source.isEnded = true;
          cancel();
        };
      },
    },
    transport: {
      request: (request) => detector.during(transport.request(request)),
      openSocket(request, handlers) {
        const { channel, close } = open(handlers, (checked) => transport.openSocket(request, checked));
        return { send: (text) => channel.send(text), ping: () => channel.ping(), close };
      },
      openEventStream: (request, handlers) =>
        open(handlers, (checked) => transport.openEventStream(request, checked)),
      reset: () => transport.reset(),
    },
  };
}
