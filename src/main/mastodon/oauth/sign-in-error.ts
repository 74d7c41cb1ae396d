import { type MessageKey, type MessageValues, t } from '../../../shared/messages/index.ts';
import { MINUTE_MS } from '../../../shared/time.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { SignInFailure } from '../../../shared/view.ts';

export class SignInError extends UserError {
  /** `wording` replaces the failure's usual message, where we know more. */
  constructor(
    readonly failure: SignInFailure,
    values: MessageValues = {},
    wording: MessageKey = `signIn.failure.${failure}`,
  ) {
    super(t(wording, values));
  }
}

export class SignInRateLimited extends SignInError {
  constructor(
    server: string,
    readonly retryInMs: number,
  ) {
    super('rate-limited', { server, minutes: Math.ceil(retryInMs / MINUTE_MS) });
  }
}
