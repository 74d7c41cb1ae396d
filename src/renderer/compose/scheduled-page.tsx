import { CalendarClock, SquarePen } from 'lucide-preact';
import { useRef } from 'preact/hooks';
import type { Outcome } from '../../shared/bridge.ts';
import type { Paged } from '../../shared/commands.ts';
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

/** More than Mastodon's 300 scheduled posts take. */
const MAX_PAGES_AT_ONCE = 16;

/** The server pages by age and the list goes by sending time, so the next post due may be on any page. */
async function readOn(account: string, from: string | undefined): Promise<Outcome<Paged<ScheduledPost>>> {
  const read: Paged<ScheduledPost> = { items: [], next: from };
  for (let pages = 0; pages < MAX_PAGES_AT_ONCE; pages++) {
    const outcome = await send('listScheduled', { account, next: read.next });
    if (!outcome.ok) return pages === 0 ? outcome : { ok: true, value: read };
    read.items.push(...outcome.value.items);
    read.next = outcome.value.next;
    if (read.next === undefined) break;
  }
  return { ok: true, value: read };
}

export function ScheduledPage({ account: view }: { account: AccountView }) {
  const { account } = view;
  const accounts = useSnapshot((snapshot) => snapshot.accounts);
  const posts = usePaged((next) => readOn(account, next));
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
