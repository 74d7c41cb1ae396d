import type { Log } from '../../runtime/ports.ts';
import type { Features, Probe } from '../features.ts';
import type { Reply } from '../http.ts';
import type { ApiRequest, Send } from '../requester.ts';
import type { ServerFacts } from '../server-facts.ts';

/** What every group of endpoints is given. There is one for each priority. */
export interface ApiContext {
  readonly send: Send;
  readonly facts: ServerFacts;
  readonly features: Features;
  readonly log: Log;
  readonly serverNow: () => number;
}

/** Asks for something that a server may lack. */
export function optional<Value>(
  { send, features }: ApiContext,
  probe: Probe,
  request: ApiRequest,
  read: (reply: Reply) => Value | undefined,
): Promise<Value | undefined> {
  // A cursor names a record too, which may have been deleted since.
  const namesRecord = probe.namesRecord || request.query?.max_id !== undefined;
  return features.attempt(send, { ...probe, namesRecord }, async () => read(await send(request)));
}

/** A POST whose answer does not matter. Some servers refuse one without a JSON body. */
export async function act({ send }: ApiContext, path: string, more: Partial<ApiRequest> = {}): Promise<void> {
  await send({ path, method: 'POST', json: {}, ...more });
}

/** A path with each value escaped: Hollo's ids hold slashes, and Rails reads a dot as a format. */
export function route(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(parts, ...values.map((value) => encodeURIComponent(value).replaceAll('.', '%2E')));
}
