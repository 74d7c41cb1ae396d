import type { Disk } from '../../../src/main/runtime/ports.ts';
import { checkForSecrets } from '../checker/secrets.ts';

const SLOWEST_HALF_MS = 100;

/** Writes are atomic and take time, so a crash can come before one lands, or before the process hears that it has. */
export class FakeDisk {
  isFailing = false;
  private readonly files = new Map<string, string>();
  /** The uptime at which each file that is still unsaved was first refused. */
  private readonly refusedAt = new Map<string, number>();

  constructor(private readonly sim) {}

  get refusingSince() {
    return Math.min(...this.refusedAt.values());
  }

  put(name: string, content: object) {
    this.files.set(name, JSON.stringify({ version: 1, ...content }));
  }

  portFor({ io }): Disk {
    const { dice, timeline, journal } = this.sim;
    const pause = () => new Promise((resolve) => io(dice.spread(1, SLOWEST_HALF_MS), resolve));
    this.refusedAt.clear();
    return {
      read: (name) => (this.files.has(name) ? Buffer.from(this.files.get(name)) : undefined),
      write: async (name, text) => {
        checkForSecrets(this.sim, name, text);
        await pause();
        if (this.isFailing) {
          if (!this.refusedAt.has(name)) this.refusedAt.set(name, timeline.uptime);
          journal.note('disk', `refuses ${name}`);
          journal.reach('the disk refused a write');
          throw Object.assign(new Error('No space left'), { code: 'ENOSPC' });
        }
        this.files.set(name, text);
        this.refusedAt.delete(name);
        journal.note(
          'disk',
          () => `${name} ${text.replace(/"(ids|events)":\[.*?\](?=,"|\})/g, '"$1":…').trim()}`,
        );
        await pause();
      },
      rename: (from) =>
        journal.violate('storage', `${from} was written by the app, and set aside as damaged`),
      remove: async (name) => void this.files.delete(name),
      watch: () => () => {},
      locate: (name) => name,
    };
  }
}
