import type { Storage } from '../../storage/storage-api.ts';

/** Asks once there is an account. Left alone, macOS would ask at the first alert, and lose or delay it. */
export function askAtSignIn(accounts: Pick<Storage['accounts'], 'get' | 'listen'>, ask: () => void): void {
  const stop = accounts.listen(check);
  function check(): void {
    if (accounts.get().length === 0) return;
    stop();
    ask();
  }
  check();
}
