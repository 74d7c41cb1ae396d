import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { SignInView } from '../../shared/view.ts';
import type { Core } from '../core.ts';
import { EXIT } from './exit-codes.ts';
import { readLines, readSecret } from './input.ts';
import { UsageError } from './invocation.ts';
import { hasBrowser, openBrowser } from './open-browser.ts';
import { standardInput } from './standard-input.ts';
import { print, untilStopped, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

type SignIn = Core['signIn'];
type Outcome = Extract<SignInView, { step: 'done' | 'failed' }>;

export async function login(server: string, isTokenOnStdin: boolean): Promise<number> {
  if (isTokenOnStdin && standardInput().isTTY) warn(t('cli.login.pasteToken'));
  const token = isTokenOnStdin ? await readSecret() : undefined;
  if (token === '') throw new UsageError(t('cli.login.noToken'));

  return withCore({ role: 'command', ...(hasBrowser() && { openBrowser }) }, async ({ signIn, storage }) => {
    void untilStopped().then(() => signIn.reset());
    const finished = outcomeOf(signIn);
    if (token) void signIn.withToken(server, token);
    const outcome = await (token ? finished : authorize(signIn, server, finished));
    if (outcome.step === 'failed') throw new UserError(outcome.message);
    if (!(await storage.accounts.flush())) throw new UserError(t('cli.login.notSaved'));
    print(t('cli.login.done', { account: outcome.account }));
    if (outcome.holdsBackEmails) warn(t('signIn.emailNotice'));
    return EXIT.ok;
  });
}

function outcomeOf(signIn: SignIn): Promise<Outcome> {
  return new Promise((resolve) => {
    signIn.listen(() => {
      const view = signIn.view();
      if (view.step === 'done' || view.step === 'failed') resolve(view);
    });
  });
}

async function authorize(signIn: SignIn, server: string, finished: Promise<Outcome>): Promise<Outcome> {
  // A browser on another machine cannot come back to this one's loopback address.
  await Promise.race([finished, signIn.start(server, hasBrowser() ? 'browser' : 'code')]);
  const view = signIn.view();
  if (view.step !== 'browser' && view.step !== 'code') return finished;

  const isHere = view.step === 'browser';
  warn(t(isHere ? 'cli.login.openBrowser' : 'cli.login.openElsewhere'));
  warn(`\n  ${view.authorizeUrl}\n`);
  warn(t(isHere ? 'cli.login.pasteAddress' : 'cli.login.pasteCode'));

  const reading = new AbortController();
  const inputEnded = readLines((line) => submit(signIn, line), reading.signal).then(() => {
    if (signIn.view().step === 'code') throw new UserError(t('cli.login.noCode'));
    return finished;
  });
  return Promise.race([finished, inputEnded]).finally(() => reading.abort());
}

async function submit(signIn: SignIn, code: string): Promise<void> {
  await signIn.submitCode(code);
  const view = signIn.view();
  if ('problem' in view && view.problem) warn(view.problem);
}
