/** The commands that talk to the running app. */
import { t } from '../../shared/messages/index.ts';
import { dataFolder } from '../storage/data-folder.ts';
import { askApp } from '../system/control-client.ts';
import type { AppStatus } from '../system/control-protocol.ts';
import { parseDurationMs } from './duration.ts';
import { EXIT } from './exit-codes.ts';
import { UsageError } from './invocation.ts';
import { describeQuiet, describeStatus } from './status-wording.ts';
import { jsonLine, print, untilStopped, warn } from './terminal.ts';

export async function tell(command: 'toggle' | 'read' | 'resume' | 'quit'): Promise<number> {
  return (await askApp(dataFolder(), { command })) ? EXIT.ok : notRunning();
}

export async function openRunningApp(): Promise<boolean> {
  return (await askApp(dataFolder(), { command: 'open' })) !== undefined;
}

export async function pause(duration: string): Promise<number> {
  const now = await askApp(dataFolder(), { command: 'pause', until: pauseEnd(duration) });
  if (!now) return notRunning();
  if (now.quiet) print(describeQuiet(now.quiet));
  return EXIT.ok;
}

export async function status(asJson: boolean, follow: boolean): Promise<number> {
  const show = (now: AppStatus) => print(asJson ? jsonLine(now) : describeStatus(now));
  if (!follow) {
    const now = await askApp(dataFolder(), { command: 'status' }, show);
    if (!asJson && now?.accounts.some(({ obstacle }) => obstacle === 'proxy')) await explainProxy();
    return now ? EXIT.ok : notRunning();
  }

  const hangUp = new AbortController();
  void untilStopped().then(() => hangUp.abort());
  await askApp(dataFolder(), { command: 'follow' }, show, hangUp.signal);
  return hangUp.signal.aborted ? EXIT.ok : notRunning();
}

async function explainProxy(): Promise<void> {
  const { storage } = (await import('../storage/profile.ts')).openProfile('command');
  warn(storage.problems().find(({ blocksNetwork }) => blocksNetwork)?.message ?? t('proxy.seePopover'));
  await storage.close();
}

function pauseEnd(duration: string): number | 'tomorrow' | 'resumed' {
  const word = duration.trim().toLowerCase();
  if (word === 'tomorrow') return 'tomorrow';
  if (word === 'forever') return 'resumed';
  const durationMs = parseDurationMs(duration);
  if (durationMs === undefined) throw new UsageError(t('cli.usage.badDuration', { duration }));
  return Date.now() + durationMs;
}

function notRunning(): number {
  warn(t('cli.control.notRunning'));
  return EXIT.notRunning;
}
