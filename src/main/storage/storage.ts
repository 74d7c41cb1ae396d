import type { Clock, Disk, Log } from '../runtime/ports.ts';
import { accountList, accountsSchema, memoryAccountList } from './account-list.ts';
import { accountFolder, Document } from './document.ts';
import { Problems } from './problems.ts';
import { Refusals } from './saver.ts';
import { SettingsFile } from './settings/settings-file.ts';
import { SharedFile } from './shared-file.ts';
import type { Storage } from './storage-api.ts';

interface StorageOptions {
  disk: Disk;
  clock: Clock;
  log: Log;
  /** Where this process keeps its documents, so that two kinds of process keep their own places. */
  stateFolder: string;
  /** Neither reads nor writes the stored accounts. */
  accountsInMemory?: boolean;
  /** False for all but the tray app, so that no other process moves a damaged list of accounts from under it. */
  repair?: boolean;
  /** Given by a caller that has problems of its own to add. */
  problems?: Problems;
}

export function openStorage(options: StorageOptions): Storage {
  const { disk, clock, log, stateFolder, accountsInMemory = false, repair = true } = options;
  const { problems = new Problems(log) } = options;
  const context = { disk, clock, problems, refusals: new Refusals({ disk, clock, problems }) };

  const accountsFile = accountsInMemory
    ? undefined
    : new SharedFile(context, { name: 'accounts.json', version: 1, schema: accountsSchema, repair });
  const accounts = accountsFile
    ? accountList(accountsFile, (handle) => handle in settings.get().accounts)
    : memoryAccountList();
  const settings: SettingsFile = new SettingsFile(context, () => ({
    signedIn: accounts.get().map(({ handle }) => handle),
    signedOut: accountsFile?.get().signedOut ?? [],
    isComplete: !accountsInMemory,
  }));
  // As the first listener, so that a new account's rules are in force before its session starts.
  accounts.listen(() => settings.followAccounts());
  /** By file name. A document that is opened again has passed to its new owner. */
  const documents = new Map<string, { close(): Promise<void> }>();

  return {
    settings,
    accounts,
    openDocument(spec) {
      const folder = spec.account === undefined ? stateFolder : accountFolder(stateFolder, spec.account);
      const name = `${folder}/${spec.kind}.json`;
      void documents.get(name)?.close();
      const document = new Document(context, name, spec);
      documents.set(name, document);
      return document;
    },
    problems: () => problems.list(),
    listenToProblems: problems.changed.listen,
    async close() {
      await Promise.all(
        [settings, ...(accountsFile ? [accountsFile] : []), ...documents.values()].map((file) =>
          file.close(),
        ),
      );
    },
  };
}
