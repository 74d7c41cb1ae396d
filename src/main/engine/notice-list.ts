import type { Notice } from '../../shared/view.ts';
import type { Storage } from '../storage/storage-api.ts';

const MAX_NOTICES = 5;

/** The messages at the top of the popover: what storage reports for as long as it holds, and what sessions add. */
export class NoticeList {
  private added: (Notice & { account: string })[] = [];
  private dismissedProblems = new Set<string>();
  private serial = 0;

  constructor(
    private readonly storage: Storage,
    private readonly onChange: () => void,
  ) {}

  all(): Notice[] {
    const problems = this.storage.problems().filter(({ id }) => !this.dismissedProblems.has(id));
    return [...problems.map((problem) => ({ ...problem, tone: 'error' as const })), ...this.added];
  }

  add(account: string, tone: Notice['tone'], message: string): void {
    const others = this.added.filter((other) => other.message !== message);
    const notice = { id: `notice-${++this.serial}`, account, tone, message, passing: tone === 'info' };
    this.added = [...others, notice].slice(-MAX_NOTICES);
    this.onChange();
  }

  dismiss(id: string): void {
    this.added = this.added.filter((notice) => notice.id !== id);
    this.dismissedProblems.add(id);
    this.followProblems();
  }

  followAccounts(): void {
    const handles = this.storage.accounts.get().map(({ handle }) => handle);
    this.added = this.added.filter(({ account }) => handles.includes(account));
  }

  /** A problem that comes back is news again. */
  followProblems(): void {
    const holding = this.storage.problems().map(({ id }) => id);
    this.dismissedProblems = new Set(holding.filter((id) => this.dismissedProblems.has(id)));
    this.onChange();
  }
}
