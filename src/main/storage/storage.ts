import { settingsSchema } from '../../shared/settings.ts';
import type { Clock, Disk, Log } from '../runtime/ports.ts';
import { accountList, accountsSchema, memoryAccountList } from './account-list.ts';
import { accountFolder, Document } from './document.ts';
import { Problems } from './problems.ts';
import { Refusals } from './saver.ts';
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
  /** False for a short command, which should not move a file that someone is still editing. */
  repair?: boolean;
}

export function openStorage(options: StorageOptions): Storage {
  const { disk, clock, log, stateFolder, accountsInMemory = false, repair = true } = options;
  const problems = new Problems(log);
  const context = { disk, clock, problems, refusals: new Refusals({ disk, clock, problems }) };

  const settings = new SharedFile(context, {
    name: 'settings.json',
    version: 1,
    schema: settingsSchema,
    repair,
  });
  const accounts = accountsInMemory
    ? undefined
    : new SharedFile(context, { name: 'accounts.json', version: 1, schema: accountsSchema, repair });
  /** By file name. A document that is opened again has passed to its new owner. */
  const documents = new Map<string, { close(): Promise<void> }>();

  return {
    settings,
    accounts: accounts ? accountList(accounts) : memoryAccountList(),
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
        [settings, ...(accounts ? [accounts] : []), ...documents.values()].map((file) => file.close()),
      );
    },
  };
}
