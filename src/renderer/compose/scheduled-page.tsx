import { CalendarClock, SquarePen } from 'lucide-preact';
import { useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import type { ScheduledPost } from '../../shared/vocabulary.ts';
import { send } from '../state/commands.ts';
import { goTo, replacePage } from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { usePaged } from '../state/use-loaded.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Blank, Progress } from '../ui/states.tsx';
import { AccountChoice } from './account-choice.tsx';
import { ScheduledRow } from './scheduled-row.tsx';

export function ScheduledPage({ account: view }: { account: AccountView }) {
  const { account } = view;
  const accounts = useSnapshot((snapshot) => snapshot.accounts);
  const posts = usePaged((next) => send('listScheduled', { account, next }));
  // Two changes can be on their way at once, and each must build on the other.
  const latest = useRef(posts.value);
  latest.current = posts.value;
  const compose = () => goTo({ page: 'compose', account });

  function replace(id: string, changed: ScheduledPost[]) {
    if (!latest.current) return;
    const { items, next } = latest.current;
    posts.set({ items: items.flatMap((item) => (item.id === id ? changed : item)), next });
  }

  const tools = (
    <>
      <AccountChoice
        current={view}
        accounts={accounts.filter(({ can }) => can.schedule)}
        onChoose={(chosen) => replacePage({ page: 'scheduled', account: chosen })}
      />
      <IconButton icon={SquarePen} label={t('composer.newPost')} onClick={compose} />
    </>
  );
  const hasMore = posts.value?.next !== undefined;
  return (
    <Page title={t('scheduled.title')} account={account} tools={tools} holdsRows>
      {posts.value?.items
        .toSorted((a, b) => a.scheduledAt - b.scheduledAt)
        .map((post) => (
          <ScheduledRow
            key={post.id}
            account={account}
            post={post}
            onMoved={(scheduledAt) => replace(post.id, [{ ...post, scheduledAt }])}
            onCancelled={() => replace(post.id, [])}
          />
        ))}
      {posts.value?.items.length === 0 && !hasMore && (
        <Blank icon={CalendarClock} title={t('scheduled.none')} body={t('scheduled.noneBody')}>
          <Button onClick={compose}>{t('scheduled.write')}</Button>
        </Blank>
      )}
      <Progress of={posts} hasMore={hasMore} />
    </Page>
  );
}
