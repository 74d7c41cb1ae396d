/** Every command from the page passes here. */
import * as v from 'valibot';
import type { Outcome } from '../../../shared/bridge.ts';
import {
  type Arguments,
  type CommandName,
  desktopCommands,
  engineCommands,
  type Handlers,
} from '../../../shared/commands.ts';
import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { Log } from '../../runtime/ports.ts';
import { wordFailure } from '../failure.ts';

const MAX_QUOTED_NAME = 40;

const SCHEMAS: { [Name in CommandName]: v.GenericSchema<unknown, Arguments<Name>> } = {
  ...engineCommands,
  ...desktopCommands,
};

const isCommandName = (name: unknown): name is CommandName =>
  typeof name === 'string' && Object.hasOwn(SCHEMAS, name);

export async function runCommand(
  { handlers, log }: { handlers: Handlers<CommandName>; log: Log },
  name: unknown,
  input: unknown,
): Promise<Outcome<unknown>> {
  try {
    if (isCommandName(name)) return { ok: true, value: await run(handlers, name, input) };
    const quoted = typeof name === 'string' ? name.slice(0, MAX_QUOTED_NAME) : typeof name;
    throw new UserError(t('desktop.badCommand', { name: quoted }));
  } catch (error) {
    return { ok: false, message: wordFailure(error, log) };
  }
}

function run<Name extends CommandName>(handlers: Handlers<CommandName>, name: Name, input: unknown): unknown {
  const schema: v.GenericSchema<unknown, Arguments<Name>> = SCHEMAS[name];
  const parsed = v.safeParse(schema, input);
  if (parsed.success) return handlers[name](parsed.output);
  const field = v.getDotPath(parsed.issues[0]);
  throw new UserError(field ? t('desktop.badArgument', { field }) : t('desktop.badCommand', { name }));
}
