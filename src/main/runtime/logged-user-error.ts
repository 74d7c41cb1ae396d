import { type MessageKey, type MessageValues, t, tEnglish } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import { errorMessage } from './errors.ts';

/** A failure that is told to the user in their language, and to the log in English. */
export class LoggedUserError extends UserError {
  readonly english: string;

  constructor(key: MessageKey, values?: MessageValues, options?: ErrorOptions) {
    super(t(key, values), options);
    this.english = tEnglish(key, values);
  }
}

export const messageForLog = (error: unknown): string =>
  error instanceof LoggedUserError ? error.english : errorMessage(error);
