import { systemClock } from '../runtime/system.ts';

/** The longest that a slow network or a locked keychain keeps the icon away. */
const LIMIT_MS = 250;

/** The start of a hidden launch, during which the desktop's set-up waits, so that the stream opens first. */
export class StreamFirst {
  end = (): void => {};
  readonly ended = new Promise<void>((resolve) => {
    this.end = resolve;
    systemClock.after(LIMIT_MS, resolve);
  });
}
