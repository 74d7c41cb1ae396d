/** Tells the user of the faults in the route that the settings file does not show. */
import type { Settings } from '../../shared/settings.ts';
import { SECOND_MS } from '../../shared/time.ts';
import type { Clock } from '../runtime/ports.ts';
import { Timer } from '../runtime/timer.ts';
import type { Problems } from '../storage/problems.ts';
import type { SharedValue } from '../storage/storage-api.ts';
import { caFileProblem } from './certificates.ts';
import { askSystem, type ProxySources, unusableVariable } from './proxy-choice.ts';

/** A certificate file can be put right without a change to the settings. */
const RECHECK_MS = 30 * SECOND_MS;

interface RouteOptions extends ProxySources {
  settings: SharedValue<Settings>;
  problems: Problems;
  clock: Clock;
}

export function reportRouteProblems({ settings, problems, clock, env, resolveSystemProxy }: RouteOptions) {
  const recheck = new Timer(clock);
  let checkedCaFile = '';
  let isStopped = false;

  async function checkCaFile(): Promise<void> {
    const file = (checkedCaFile = settings.get().caFile);
    const problem = await caFileProblem(file);
    if (isStopped || file !== checkedCaFile) return;
    problems.set('caFile', 'settings', problem ? { problem } : undefined);
    if (problem) recheck.set(RECHECK_MS, () => void checkCaFile());
  }

  function follow(): void {
    const { proxy, caFile } = settings.get();
    problems.set('proxyVariable', 'environment', proxy === 'system' ? unusableVariable(env) : undefined);
    if (proxy !== 'system') problems.set('proxyLookup', 'system', undefined);
    if (caFile !== checkedCaFile) void checkCaFile();
  }
  const stopFollowing = settings.listen(follow);
  follow();

  return {
    /** For the transport, so that each answer of the system's is seen here. */
    resolveSystemProxy:
      resolveSystemProxy &&
      (async (url: string): Promise<string> => {
        const answer = resolveSystemProxy(url);
        const isUsable = await askSystem(() => answer, url).then(
          () => true,
          () => false,
        );
        if (settings.get().proxy === 'system')
          problems.set('proxyLookup', 'system', isUsable ? undefined : {});
        return isUsable ? answer : '';
      }),
    stop(): void {
      isStopped = true;
      stopFollowing();
      recheck.clear();
    },
  };
}
