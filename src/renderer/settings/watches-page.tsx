import { CircleAlert, Hash, List, LockKeyhole, Search, Trash2 } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { MAX_WATCHES, type Watch } from '../../shared/settings.ts';
import type { AccountView } from '../../shared/view.ts';
import { watchName } from '../../shared/watch-name.ts';
import { IconButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Group, Setting } from './controls.tsx';
import { useRules } from './use-settings.ts';
import { WatchForm } from './watch-form.tsx';

const ICONS = { hashtag: Hash, keywords: Search, list: List, direct: LockKeyhole };

function scopeOf(watch: Watch): string | undefined {
  switch (watch.kind) {
    case 'hashtag':
      return t(watch.localOnly ? 'watches.localOnly' : 'watches.everywhere');
    case 'keywords':
      return t(`watches.timeline.${watch.timeline}`);
    case 'list':
      return t('watches.list');
    case 'direct':
      return undefined;
  }
}

export function WatchesPage({ account: { account, watchProblems } }: { account: AccountView }) {
  const [{ watches }, change] = useRules(account);
  const isFull = watches.length >= MAX_WATCHES;
  return (
    <Page title={t('watches.title')} account={account}>
      <p class="intro">{t('watches.intro')}</p>
      {watches.length > 0 && (
        <Group note={isFull ? t('watches.full', { count: MAX_WATCHES }) : undefined}>
          {watches.map((watch, index) => {
            const name = watchName(watch);
            const fault = watchProblems?.find((one) => JSON.stringify(one.watch) === JSON.stringify(watch));
            const Icon = ICONS[watch.kind];
            return (
              <Setting
                lead={fault?.isSilent ? <CircleAlert class="alarming" /> : <Icon />}
                label={<bdi translate={watch.kind === 'direct'}>{name}</bdi>}
                hint={fault?.problem ?? scopeOf(watch)}
              >
                <IconButton
                  icon={Trash2}
                  label={t('watches.remove', { name })}
                  onClick={() => void change({ watches: watches.toSpliced(index, 1) })}
                />
              </Setting>
            );
          })}
        </Group>
      )}
      {!isFull && (
        <WatchForm
          account={account}
          existing={watches}
          onAdd={(watch) => change({ watches: [...watches, watch] })}
        />
      )}
    </Page>
  );
}
