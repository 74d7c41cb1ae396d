import { AtSign, BellRing, Search } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { typeRules } from '../../shared/notification-types.ts';
import type { AccountView } from '../../shared/view.ts';
import { UpdateStrip } from '../about/update-strip.tsx';
import { RequestList } from '../requests/request-list.tsx';
import { watchConditions } from '../settings/watch-conditions.ts';
import {
  chosenAccount,
  listFilter,
  listSerial,
  replyingTo,
  settingReminder,
  shownAccounts,
  tab,
} from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { useSelection, useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { Footer } from '../ui/footer.tsx';
import { Blank } from '../ui/states.tsx';
import { Announcement } from './announcement.tsx';
import {
  type Condition,
  ConditionButton,
  ConditionStrip,
  quietCondition,
  troubleOf,
  troubles,
} from './conditions.tsx';
import { FilterBar, FilterButton, stopFiltering } from './filter-bar.tsx';
import { floodConditions } from './flood-conditions.ts';
import { foldCopies, openedFolds } from './fold-copies.ts';
import { Header } from './header.tsx';
import { findLookAlikes } from './look-alikes.ts';
import { filterRows, narrows } from './row-filter.ts';
import { RowList } from './row-list.tsx';
import { Tabs } from './tabs.tsx';

const PLACEHOLDER_ROWS = 8;

function Loading() {
  return (
    <div class="placeholders" role="img" aria-label={t('popover.loading')}>
      {Array.from({ length: PLACEHOLDER_ROWS }, () => (
        <div class="placeholder" />
      ))}
    </div>
  );
}

function NoRows({ accounts, trouble }: { accounts: AccountView[]; trouble: Condition | undefined }) {
  if (trouble) {
    return (
      <Blank icon={trouble.icon} title={trouble.title} body={trouble.body}>
        <ConditionButton condition={trouble} look="primary" />
      </Blank>
    );
  }
  if (!accounts.some(({ loaded }) => loaded)) return <Loading />;
  const hasOlder = accounts.some((account) => account.hasOlder);
  if (narrows(listFilter.get())) {
    return (
      <Blank
        icon={Search}
        title={t(hasOlder ? 'filter.noneRecent' : 'filter.none')}
        body={t('filter.noneBody')}
      >
        <Button onClick={stopFiltering}>{t('filter.stop')}</Button>
      </Blank>
    );
  }
  return tab.get() === 'mentions' ? (
    <Blank
      icon={AtSign}
      title={t(hasOlder ? 'popover.noRecentMentions' : 'popover.noMentions')}
      body={t('popover.noMentionsBody')}
    />
  ) : (
    <Blank icon={BellRing} title={t('popover.empty')} body={t('popover.emptyBody')} />
  );
}

export function InboxPage() {
  const snapshot = useSnapshot((whole) => whole);
  const shownTab = useStore(tab);
  const chosen = useStore(chosenAccount);
  const filter = useSelection(listFilter, (value) => (shownTab === 'requests' ? undefined : value));
  const opened = useStore(openedFolds);
  const typedInIds = [useStore(replyingTo), useStore(settingReminder)];
  const accounts = shownAccounts();
  const isShown = (item: { account: string }) => accounts.some(({ account }) => account === item.account);

  const rows = snapshot.rows.filter(isShown);
  const mentions = rows.filter(({ type }) => typeRules(type).addressesUser);
  const requests = snapshot.requests.filter(isShown);
  const listed = shownTab === 'mentions' ? mentions : rows;
  const matches = filterRows(listed, filter);
  const found = troubles(accounts);
  // With nothing to list and no account at work, the trouble fills the page instead of a strip.
  const mainTrouble =
    shownTab !== 'requests' && listed.length === 0 && accounts.every(troubleOf) ? found[0] : undefined;
  const strips = [
    ...found,
    ...quietCondition(snapshot.quiet),
    ...watchConditions(accounts),
    ...floodConditions(accounts),
  ].filter((item) => item !== mainTrouble);
  // The first rows make a new list, so that a screen reader sums them up and does not take them for news.
  const isLoading = rows.length === 0 && !accounts.some(({ loaded }) => loaded);
  const listKey = JSON.stringify([
    useStore(listSerial),
    shownTab,
    chosen,
    narrows(filter) && filter,
    isLoading,
  ]);
  const unreadCount = t('desktop.tray.unread', { count: matches.filter(({ unread }) => unread).length });

  return (
    <main>
      <Header accounts={accounts} hasUnread={rows.some(({ unread }) => unread)} />
      <div class="tabs-line">
        <Tabs
          counts={{
            mentions: mentions.filter(({ unread, kept }) => unread || kept).length,
            requests: requests.length,
          }}
        />
        <FilterButton isOn={filter !== undefined} />
      </div>
      {filter && <FilterBar filter={filter} rows={listed} matchCount={matches.length} />}
      {shownTab === 'requests' ? (
        <RequestList key={listKey} requests={requests} namesAccount={accounts.length > 1} />
      ) : (
        <RowList
          key={listKey}
          rows={narrows(filter) ? matches : foldCopies(matches, opened, typedInIds)}
          accounts={accounts}
          lookAlikes={findLookAlikes(rows, accounts)}
          // A trouble is said anyway, with the other states.
          summary={matches.length > 0 ? unreadCount : mainTrouble && ''}
          empty={<NoRows accounts={accounts} trouble={mainTrouble} />}
        >
          {shownTab === 'all' &&
            !narrows(filter) &&
            snapshot.announcements
              .filter(isShown)
              .map((item) => <Announcement key={`${item.account} ${item.id}`} announcement={item} />)}
        </RowList>
      )}
      <Footer>
        {strips.map((condition) => (
          <ConditionStrip key={condition.title + condition.body} condition={condition} />
        ))}
        <UpdateStrip otherNews={found.length + strips.length + snapshot.notices.length > 0} />
      </Footer>
    </main>
  );
}
