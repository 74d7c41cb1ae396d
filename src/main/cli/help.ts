import { t } from '../../shared/messages/index.ts';
import { type Command, type CommandName, COMMANDS, isCommandName } from './commands.ts';

export function synopsis(name: CommandName): string {
  const { operand, flags = [], options = [] }: Command = COMMANDS[name];
  const optional = [...flags.map((flag) => `[--${flag}]`), ...options.map((option) => `[--${option} URL]`)];
  return ['tootbell', name, ...(operand ? [operand] : []), ...optional].join(' ');
}

export function generalHelp(): string {
  const rows = Object.keys(COMMANDS)
    .filter(isCommandName)
    .map((name) => ({ form: synopsis(name), summary: t(`cli.summary.${name}`) }));
  rows.unshift({ form: 'tootbell', summary: t('cli.summary.app') });
  const width = Math.max(...rows.map(({ form }) => form.length));
  const table = rows.map(({ form, summary }) => `  ${form.padEnd(width)}  ${summary}`);
  return [t('cli.help.intro'), '', ...table, '', t('cli.help.outro')].join('\n');
}

export const commandHelp = (name: CommandName): string =>
  `${t('cli.usage.line', { synopsis: synopsis(name) })}\n\n${t(`cli.help.${name}`)}`;
