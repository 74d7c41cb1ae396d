import path from 'node:path';
import { followLanguageSetting } from '../language/use-language.ts';
import { FileLog } from '../runtime/file-log.ts';
import { systemClock } from '../runtime/system.ts';
import { dataFolder } from './data-folder.ts';
import { accountFolder } from './document.ts';
import { Problems } from './problems.ts';
import { createDisk } from './real-disk.ts';
import { openStorage } from './storage.ts';

/** The tray app, `tootbell watch`, or a command that soon ends. */
export type Role = 'app' | 'watch' | 'command';

/** A command acts for the tray app. `watch` keeps its own place, so that both announce everything. */
const STATE_FOLDERS = { app: 'state', command: 'state', watch: 'watch' } as const;

/** Opens the data folder, and follows its language setting. */
export function openProfile(role: Role, { accountsInMemory = false } = {}) {
  const folder = dataFolder();
  const disk = createDisk(folder);
  const log = new FileLog(path.join(folder, 'logs', `${role}.log`), systemClock);
  const problems = new Problems(log);
  const storage = openStorage({
    disk,
    clock: systemClock,
    log,
    stateFolder: STATE_FOLDERS[role],
    accountsInMemory,
    repair: role === 'app',
    problems,
  });

  const applyLanguage = () => followLanguageSetting(storage.settings.get().language);
  applyLanguage();
  storage.settings.listen(applyLanguage);

  /** Whatever is left of an account that has been signed out, the place that `watch` kept included. */
  async function removeAccountFiles(account: string): Promise<void> {
    await disk.remove(accountFolder(STATE_FOLDERS.app, account));
    await disk.remove(accountFolder(STATE_FOLDERS.watch, account));
  }

  return { folder, log, storage, problems, removeAccountFiles };
}
