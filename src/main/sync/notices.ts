import type { Notice } from '../../shared/view.ts';
import type { Storage } from '../storage/storage-api.ts';

const MAX_NOTICES = 5;

/** The messages at the top of the popover: what storage reports for as long as it holds, and what sessions tell. */
export class Notices {
  private told: Notice[] = [];
  private dismissedProblems = new Set<string>();
  private serial = 0;

  constructor(private readonly storage: Storage) {}

  all(): Notice[] {
    const problems = this.storage.problems().filter(({ id }) => !this.dismissedProblems.has(id));
    return [...problems.map((problem) => ({ ...problem, tone: 'error' as const })), ...this.told];
  }

  tell(tone: Notice['tone'], message: string): void {
    const others = this.told.filter((notice) => notice.message !== message);
    this.told = [...others, { id: `notice-${++this.serial}`, tone, message, passing: tone === 'info' }].slice(
      -MAX_NOTICES,
    );
  }

  dismiss(id: string): void {
    this.told = this.told.filter((notice) => notice.id !== id);
    this.dismissedProblems.add(id);
    this.followProblems();
  }

  /** A problem that comes back is news again. */
  followProblems(): void {
    const holding = this.storage.problems().map(({ id }) => id);
    this.dismissedProblems = new Set(holding.filter((id) => this.dismissedProblems.has(id)));
  }
}
