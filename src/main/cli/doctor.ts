import { createCore } from '../core.ts';
import { createAutostart } from '../system/autostart.ts';
import { EXIT } from './exit-codes.ts';
import { print } from './terminal.ts';

export async function doctor(): Promise<number> {
  const core = createCore({ role: 'command' });
  try {
    const { checks, report } = await core.diagnose({ autostart: await createAutostart().status() });
    print(report);
    return checks.some(({ result }) => result === 'failed') ? EXIT.failed : EXIT.ok;
  } finally {
    await core.stop();
  }
}
