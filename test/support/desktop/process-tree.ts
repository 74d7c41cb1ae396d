/** An app's processes as the kernel sees them. */
import fs from 'node:fs';

function read(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    // The process has ended.
    return '';
  }
}

const statusField = (pid: number, name: string) =>
  new RegExp(`^${name}:\\s+(.*)`, 'm').exec(read(`/proc/${pid}/status`))?.[1];

/** Those below `pid`, each with Chromium's name for its kind: `renderer`, `zygote`, `gpu-process`. */
export function descendantsOf(pid: number): { pid: number; type: string | undefined }[] {
  const all = fs.readdirSync('/proc').map(Number).filter(Number.isInteger);
  const childrenByParent = all.map((child) => [Number(statusField(child, 'PPid')), child]);
  const below = (parent: number): number[] =>
    childrenByParent.flatMap(([owner, child]) => (owner === parent ? [child, ...below(child)] : []));
  return below(pid).map((child) => ({
    pid: child,
    type: /--type=([\w-]+)/.exec(read(`/proc/${child}/cmdline`))?.[1],
  }));
}

/** What confines `pid` that does not confine `outside`. */
export function confinementOf(pid: number, outside: number) {
  const namespace = (of: number, kind: string) => fs.readlinkSync(`/proc/${of}/ns/${kind}`);
  // A container may have filters of its own.
  const filters = (of: number) => Number(statusField(of, 'Seccomp_filters'));
  return {
    seccompMode: statusField(pid, 'Seccomp'),
    hasOwnFilter: filters(pid) > filters(outside),
    ownNamespaces: ['user', 'pid', 'net'].filter((kind) => namespace(pid, kind) !== namespace(outside, kind)),
    seesFiles: fs.existsSync(`/proc/${pid}/root/etc`),
  };
}
