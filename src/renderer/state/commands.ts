import type { Bridge, Outcome } from '../../shared/bridge.ts';
import type { Arguments, CommandName, Reply } from '../../shared/commands.ts';
import { t } from '../../shared/messages/index.ts';
import { leaveSignIn } from './navigation.ts';
import { showToast } from './toast.ts';

declare global {
  interface Window {
    tootbell: Bridge;
  }
}

/** For callers that show a failure in place. It never rejects. */
export function send<Name extends CommandName>(
  name: Name,
  input: Arguments<Name>,
): Promise<Outcome<Reply<Name>>> {
  return window.tootbell.send(name, input).catch(() => ({ ok: false, message: t('failure.unexpected') }));
}

/** Sends a command, and shows its failure as a toast. */
export function run<Name extends CommandName>(
  name: Name,
  input: Arguments<Name>,
  onDone?: (reply: Reply<Name>) => void,
): void {
  void send(name, input).then((outcome) =>
    outcome.ok ? onDone?.(outcome.value) : showToast(outcome.message, 'error'),
  );
}

export const openLink = (url: string): void => run('openLink', { url });

export const copyText = (text: string): void =>
  run('copyText', { text }, () => showToast(t('popover.copied')));

export function resetSignIn(): void {
  leaveSignIn();
  // The first cancels a sign-in under way, and the second clears the word that it was cancelled.
  run('resetSignIn', {}, () => run('resetSignIn', {}));
}
