import { EyeOff } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { watchName } from '../../shared/watch-name.ts';
import type { Condition } from '../inbox/conditions.tsx';
import { goTo } from '../state/navigation.ts';

/** One for each account that has a watch which cannot alert. */
export function watchConditions(accounts: AccountView[]): Condition[] {
  return accounts.flatMap(({ account, watchProblems = [] }) => {
    const silent = watchProblems.filter(({ isSilent }) => isSilent);
    const [first] = silent;
    if (!first) return [];
    return {
      icon: EyeOff,
      title: t('watches.silent', { count: silent.length, name: watchName(first.watch) }),
      body: [...new Set(silent.map(({ problem }) => problem))].join(' '),
      next: { label: t('watches.title'), run: () => goTo({ page: 'watches', account }) },
    };
  });
}
