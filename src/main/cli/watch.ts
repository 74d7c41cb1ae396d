import { t } from '../../shared/messages/index.ts';
import type { AccountStatus } from '../../shared/view.ts';
import type { BannerSink } from '../alerts/alert.ts';
import type { Core } from '../core.ts';
import { TokenRefused } from '../given-account.ts';
import { EXIT } from './exit-codes.ts';
import { givenServer } from './invocation.ts';
import { untilStopped, warn, writeLine } from './terminal.ts';
import { StatusChanges, type WatchFormat } from './watch-events.ts';
import { jsonFormat, textFormat } from './watch-formats.ts';
import { withCore } from './with-core.ts';

/** For lines whose loss changes nothing that is stored. The failure itself ends the command. */
const tryToWrite = (line: string | undefined) => void (line && writeLine(line).catch(() => {}));

export async function watch(asJson: boolean, serverUrl: string | undefined): Promise<number> {
  const server = givenServer(serverUrl);
  const format = asJson ? jsonFormat : textFormat;
  const banners: BannerSink = {
    show: (alert) => writeLine(format.alert(alert)),
    withdraw: (account, key) => tryToWrite(format.withdraw(account, key)),
  };
  const stopped = untilStopped().then(() => EXIT.ok);
  return withCore({ role: 'watch', banners, server }, (core) => Promise.race([stopped, run(core, format)]));
}

/** Resolves when there is no account left to watch. */
async function run(core: Core, format: WatchFormat): Promise<number> {
  let isWaiting = false;
  try {
    await core.start(({ host, problem }) => {
      if (!isWaiting) tryToWrite(format.connection({ account: host, state: 'offline' }));
      isWaiting = true;
      warn(t('cli.watch.waiting', { problem }));
    });
  } catch (error) {
    if (!(error instanceof TokenRefused)) throw error;
    tryToWrite(format.connection({ account: error.host, state: 'signed-out' }));
    warn(error.message);
    return EXIT.signedOut;
  }

  const changes = new StatusChanges();
  const warnOfKeychain = keychainWarner();
  const warnOfProxy = proxyWarner(core.storage);
  return new Promise((resolve) => {
    function report(): void {
      const { accounts } = core.engine.status();
      for (const { event, status } of changes.since(accounts)) tryToWrite(format[event](status));
      warnOfKeychain(accounts);
      warnOfProxy(accounts);
      if (accounts.some(({ state }) => state !== 'signed-out')) return;
      stopListening();
      warn(t(accounts.length === 0 ? 'cli.noAccounts' : 'cli.watch.signedOut'));
      resolve(EXIT.signedOut);
    }
    const stopListening = core.engine.listen(report);
    report();
  });
}

/** The JSON lines do not say why an account is not connected, and this is the reason that waiting may not cure. */
function keychainWarner(): (accounts: AccountStatus[]) => void {
  let told: string | undefined;
  return (accounts) => {
    const trouble = accounts
      .map(({ obstacle }) => obstacle)
      .find((obstacle) => obstacle === 'keychain-locked' || obstacle === 'keychain-missing');
    if (trouble && trouble !== told) warn(t(`cli.watch.${trouble}`));
    told = trouble;
  };
}

/** A fault in the proxy's settings has been told as a problem. This is for one that is set rightly, and fails. */
function proxyWarner(storage: Core['storage']): (accounts: AccountStatus[]) => void {
  let isTold = false;
  return (accounts) => {
    const isFailing = accounts.some(({ obstacle }) => obstacle === 'proxy');
    const isBlocked = storage.problems().some(({ blocksNetwork }) => blocksNetwork);
    if (isFailing && !isBlocked && !isTold) warn(t('proxy.down'));
    isTold = isFailing || (isTold && accounts.some(({ state }) => state === 'connecting'));
  };
}
