import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { projectRoot } from '../../scripts/lib/project.mjs';
import type { Orders } from '../server/orders.ts';

const ORDER_LIMIT_MS = 120_000;

export type Server = Awaited<ReturnType<typeof forkServer>>;

/** `publicPort` is where clients reach it, if that is through a relay. */
export async function forkServer(tls: { keyFile: string; caFile: string }, publicPort?: number) {
  const child = fork(
    path.join(projectRoot, 'scripts/run-ts.mjs'),
    [
      path.join(projectRoot, 'bench/server/program.ts'),
      tls.keyFile,
      tls.caFile,
      ...(publicPort ? [String(publicPort)] : []),
    ],
    { serialization: 'advanced' },
  );
  const ended = new AbortController();
  child.on('exit', () => ended.abort('The stand-in has ended.'));
  const limit = () => ({ signal: AbortSignal.any([ended.signal, AbortSignal.timeout(ORDER_LIMIT_MS)]) });
  const [{ origin, port }] = await once(child, 'message', limit());
  let serial = 0;
  child.on('message', (answer: { serial: number; result: unknown }) =>
    child.emit(`answer ${answer.serial}`, answer.result),
  );

  async function order<Name extends keyof Orders>(name: Name, ...input: Parameters<Orders[Name]>) {
    child.send({ serial: ++serial, name, input });
    const [result] = await once(child, `answer ${serial}`, limit());
    return result as Awaited<ReturnType<Orders[Name]>>;
  }

  return {
    origin: origin as string,
    port: port as number,
    order,
    stop: () => child.connected && child.disconnect(),
  };
}
