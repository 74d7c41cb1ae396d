import type { DoctorCheck } from '../../../shared/view.ts';
import { caFileProblem } from '../../network/certificates.ts';
import { errorCode, errorMessage } from '../../runtime/errors.ts';
import { type Keychain, KeychainError } from '../../runtime/ports.ts';
import { createDisk } from '../../storage/real-disk.ts';
import type { Storage } from '../../storage/storage-api.ts';
import { checkOf } from './check.ts';

const PROBE = 'doctor-probe';

export async function checkFiles(storage: Storage, folder: string): Promise<DoctorCheck[]> {
  const faults = storage
    .problems()
    .filter(({ id }) => !id.startsWith('notSaved:') && !id.startsWith('caFile:'))
    .map(({ message, blocksNetwork }) => {
      const check = checkOf('doctor.files', { problem: message });
      return blocksNetwork ? check.failed('doctor.files.blocked') : check.warning('doctor.files.problem');
    });
  const problem = await caFileProblem(storage.settings.get().caFile);
  if (problem) faults.push(checkOf('doctor.files', { problem }).warning('doctor.files.caFile'));
  try {
    // Only a write finds a disk that is full.
    const disk = createDisk(folder);
    await disk.write(PROBE, PROBE);
    await disk.remove(PROBE);
  } catch (error) {
    const code = errorCode(error) ?? errorMessage(error);
    faults.unshift(checkOf('doctor.files', { folder, code }).failed('doctor.files.unwritable'));
  }
  return faults.length > 0 ? faults : [checkOf('doctor.files').ok('doctor.files.ok', { folder })];
}

export async function checkKeychain(keychain: Keychain | undefined): Promise<DoctorCheck> {
  const check = checkOf('doctor.keychain');
  if (!keychain) return check.ok('doctor.keychain.unused');
  try {
    await keychain.get(PROBE);
    return check.ok('doctor.keychain.ok');
  } catch (error) {
    if (!(error instanceof KeychainError)) throw error;
    return check.failed(`doctor.keychain.${error.reason}`);
  }
}
