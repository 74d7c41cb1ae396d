import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

const WAIT_LIMIT_MS = 60_000;
const STOP_GRACE_MS = 5000;

export type Environment = Record<string, string | undefined>;

export interface RunOptions {
  /** Laid over the desktop's environment. `undefined` removes a variable. */
  env?: Environment;
  input?: string;
  cwd?: string;
}

export interface Running {
  child: ChildProcess;
  stdout: () => string;
  stderr: () => string;
  exited: Promise<number | null>;
  stop: () => Promise<void>;
}

/** Resolves with the first truthy answer of `check`. */
export async function waitFor<T>(what: string, check: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + WAIT_LIMIT_MS;
  for (;;) {
    const answer = await check();
    if (answer) return answer;
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${what}.`);
    await sleep(50);
  }
}

export function signalGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (child.pid) process.kill(-child.pid, signal);
  } catch {
    // The group has ended already.
  }
}

/** Starts programs, each in a process group of its own, and ends exactly those. */
export function createProcesses(baseEnv: Environment, user?: { uid: number; gid: number }) {
  const alive = new Set<Running>();

  function start(command: string, args: string[] = [], options: RunOptions = {}): Running {
    // With --pdeathsig nothing outlives a test runner that was killed.
    const child = spawn('setpriv', ['--pdeathsig', 'KILL', '--', command, ...args], {
      env: { ...baseEnv, ...options.env },
      cwd: options.cwd ?? baseEnv.HOME,
      detached: true,
      ...user,
    });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    child.stdin.on('error', () => {}).end(options.input);

    const running: Running = {
      child,
      stdout: () => output.stdout,
      stderr: () => output.stderr,
      exited: once(child, 'close').then(([code]) => {
        alive.delete(running);
        return code;
      }),
      async stop() {
        if (!alive.has(running)) return;
        signalGroup(child, 'SIGTERM');
        signalGroup(child, 'SIGCONT');
        await Promise.race([running.exited, sleep(STOP_GRACE_MS, undefined, { ref: false })]);
        signalGroup(child, 'SIGKILL');
        // A descendant in another group may hold the pipes open.
        child.stdout.destroy();
        child.stderr.destroy();
        await running.exited;
      },
    };
    alive.add(running);
    return running;
  }

  async function run(command: string, args: string[] = [], options: RunOptions = {}) {
    const running = start(command, args, options);
    return { code: await running.exited, stdout: running.stdout(), stderr: running.stderr() };
  }

  /** Standard output of a program that has to succeed. */
  async function output(command: string, ...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await run(command, args);
    if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${code}: ${stderr}`);
    return stdout.trim();
  }

  /** Newest first, because Electron aborts when its bus goes away. */
  async function stopAll(): Promise<void> {
    for (const running of [...alive].reverse()) await running.stop();
  }

  return { start, run, output, stopAll };
}

export type Processes = ReturnType<typeof createProcesses>;
