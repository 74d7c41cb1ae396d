import { parseArgs } from 'node:util';
import { t } from '../../shared/messages/index.ts';
import { UsageError } from './invocation.ts';

export interface Syntax {
  /** Options that stand alone, without their dashes. */
  flags?: string[];
  /** Options that take a value. */
  options?: string[];
  /** The name of the one operand, if the command has one. */
  operand?: string;
}

export interface Parsed {
  flags: Set<string>;
  options: Map<string, string>;
  operand: string;
}

export function parseArguments(args: string[], { flags = [], options = [], operand }: Syntax): Parsed {
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(options.map((name) => [name, { type: 'string' as const }])),
    // Strict mode would word the errors itself.
    strict: false,
    tokens: true,
  });
  const parsed: Parsed = { flags: new Set(), options: new Map(), operand: positionals[0] ?? '' };
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, value, rawName: option } = token;
    if (options.includes(name)) parsed.options.set(name, value ?? '');
    else if (!flags.includes(name)) throw new UsageError(t('cli.usage.unknownOption', { option }));
    else if (value !== undefined) throw new UsageError(t('cli.usage.takesNoValue', { option }));
    else parsed.flags.add(name);
  }
  if (operand && !parsed.operand.trim()) throw new UsageError(t('cli.usage.missing', { operand }));
  // It is not repeated, in case it is a token.
  if (positionals.length > (operand ? 1 : 0)) throw new UsageError(t('cli.usage.tooMany'));
  return parsed;
}
