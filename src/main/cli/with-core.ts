import { type Core, type CoreOptions, createCore } from '../core.ts';
import { warnOfProblems } from './terminal.ts';

/** Runs a command's work, tells of trouble with the stored files meanwhile, and always saves at the end. */
export async function withCore(options: CoreOptions, work: (core: Core) => Promise<number>): Promise<number> {
  const core = createCore(options);
  warnOfProblems(core.storage);
  try {
    return await work(core);
  } finally {
    await core.stop();
  }
}
