import { createRequire } from 'node:module';
import type * as keytar from 'keytar';
import { MINUTE_MS } from '../../shared/time.ts';
import { within } from '../runtime/deadline.ts';
import { errorMessage } from '../runtime/errors.ts';
import { type Keychain, KeychainError } from '../runtime/ports.ts';

/** Long enough to type a password. */
const ANSWER_TIMEOUT_MS = MINUTE_MS;
/** How macOS says that its prompt was turned down. */
const TURNED_DOWN = /cancel|denied|not correct/i;

type NativeKeychain = Pick<typeof keytar, 'getPassword' | 'setPassword' | 'deletePassword'>;

interface SystemKeychainOptions {
  service: string;
  platform?: NodeJS.Platform;
  loadNative?: () => NativeKeychain;
  timeoutMs?: number;
}

/** keytar finds its own prebuilt binary, whether or not its install script has run. */
const loadKeytar = (): NativeKeychain => createRequire(import.meta.url)('keytar');

/** The system's keychain. Retries never prompt: after one unanswered prompt, only the user's own act raises another. */
export class SystemKeychain implements Keychain {
  private readonly options: Required<SystemKeychainOptions>;
  private mayPrompt = true;
  private lastCall: Promise<unknown> = Promise.resolve();
  /** A native call cannot be cancelled, and each that hangs holds one of Node's four worker threads. */
  private nativeCallPending = false;

  constructor(options: SystemKeychainOptions) {
    this.options = {
      platform: process.platform,
      loadNative: loadKeytar,
      timeoutMs: ANSWER_TIMEOUT_MS,
      ...options,
    };
  }

  allowPrompt(): void {
    this.mayPrompt = true;
  }

  get(name: string): Promise<string | undefined> {
    return this.inTurn(async () => {
      const secret = await this.use(name, (native) => native.getPassword(this.options.service, name));
      // It may have been locked between the check and the read.
      if (secret === null) await this.ensureOpen(name);
      return secret ?? undefined;
    });
  }

  set(name: string, secret: string): Promise<void> {
    return this.inTurn(() =>
      this.use(name, (native) => native.setPassword(this.options.service, name, secret)),
    );
  }

  async remove(name: string): Promise<void> {
    await this.inTurn(() => this.use(name, (native) => native.deletePassword(this.options.service, name)));
  }

  /** One at a time, so that ten accounts share one prompt. */
  private inTurn<Result>(call: () => Promise<Result>): Promise<Result> {
    const result = this.lastCall.then(call);
    this.lastCall = result.catch(() => {});
    return result;
  }

  private async use<Result>(
    name: string,
    call: (native: NativeKeychain) => Promise<Result>,
  ): Promise<Result> {
    if (this.nativeCallPending) throw new KeychainError('locked');
    await this.ensureOpen(name);
    const native = this.load();
    this.nativeCallPending = true;
    const answer = call(native)
      .then((result) => ({ result }))
      .finally(() => (this.nativeCallPending = false));
    const outcome = await within(this.options.timeoutMs, answer, undefined).catch((cause: unknown) => {
      if (TURNED_DOWN.test(errorMessage(cause))) this.mayPrompt = false;
      throw new KeychainError('locked', { cause });
    });
    if (!outcome) throw new KeychainError('locked');
    return outcome.result;
  }

  private load(): NativeKeychain {
    try {
      return this.options.loadNative();
    } catch (cause) {
      throw new KeychainError('missing', { cause });
    }
  }

  private async ensureOpen(name: string): Promise<void> {
    const { platform, service, timeoutMs } = this.options;
    if (platform === 'darwin' || platform === 'win32') {
      // There is no asking without prompting here.
      if (!this.mayPrompt) throw new KeychainError('locked');
      return;
    }
    const { findLocks, askToUnlock } = await import('./secret-service.ts');
    let locks = await findLocks(service, name);
    if (locks.length > 0 && this.mayPrompt) {
      this.mayPrompt = false;
      await askToUnlock(locks, timeoutMs);
      locks = await findLocks(service, name);
    }
    if (locks.length > 0) throw new KeychainError('locked');
    this.mayPrompt = true;
  }
}
