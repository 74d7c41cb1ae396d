import type { Parsed, Syntax } from './arguments.ts';

export interface Command extends Syntax {
  /** Loads the command's code only now, and resolves with the exit code. */
  run(parsed: Parsed): Promise<number>;
}

const control = () => import('./control.ts');

/** In the order of the help. */
export const COMMANDS = {
  login: {
    operand: 'SERVER',
    flags: ['token-stdin'],
    run: async ({ operand, flags }) => (await import('./login.ts')).login(operand, flags.has('token-stdin')),
  },
  logout: { operand: 'ACCOUNT', run: async ({ operand }) => (await import('./logout.ts')).logout(operand) },
  accounts: { run: async () => (await import('./accounts.ts')).listAccounts() },
  watch: {
    flags: ['json'],
    options: ['server'],
    run: async ({ flags, options }) =>
      (await import('./watch.ts')).watch(flags.has('json'), options.get('server')),
  },
  status: {
    flags: ['json', 'follow'],
    run: async ({ flags }) => (await control()).status(flags.has('json'), flags.has('follow')),
  },
  toggle: { run: async () => (await control()).tell('toggle') },
  read: { run: async () => (await control()).tell('read') },
  pause: { operand: 'DURATION', run: async ({ operand }) => (await control()).pause(operand) },
  resume: { run: async () => (await control()).tell('resume') },
  quit: { run: async () => (await control()).tell('quit') },
  doctor: { run: async () => (await import('./doctor.ts')).doctor() },
  demo: { run: async () => (await import('./run-demo.ts')).runDemo() },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export const isCommandName = (name: string): name is CommandName => Object.hasOwn(COMMANDS, name);
