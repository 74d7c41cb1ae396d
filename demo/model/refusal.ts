export const OUT_OF_SCOPE = 'This action is outside the authorized scopes';

/** Ends a request with an error status. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

export function found<T>(record: T | undefined): T {
  if (record === undefined) throw new Refusal(404, 'Record not found');
  return record;
}

export const invalid = (reason: string) => new Refusal(422, `Validation failed: ${reason}`);
export const notAllowed = () => new Refusal(403, 'This action is not allowed');
