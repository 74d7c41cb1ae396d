import {
  BellOff,
  CalendarClock,
  CheckCheck,
  ChevronDown,
  Ellipsis,
  FilePen,
  Keyboard,
  Pause,
  Plus,
  Power,
  Settings,
  SquarePen,
  Trash2,
  UsersRound,
} from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { pauseChoices } from '../../shared/pause-choices.ts';
import type { AccountView } from '../../shared/view.ts';
import { formatNumber } from '../format.ts';
import { run } from '../state/commands.ts';
import { chosenAccount, goTo, shownScope } from '../state/navigation.ts';
import { type MenuItem, overlay } from '../state/overlay.ts';
import { currentSnapshot, useSnapshot } from '../state/snapshot.ts';
import { IconButton, MenuButton } from '../ui/button.tsx';
import { Avatar } from '../ui/person.tsx';
import { Connection } from './connection.tsx';
import { clearAll, markAllRead, startNewPost } from './inbox-commands.ts';

function accountMenu(): MenuItem[][] {
  const choice = (label: string, account: string | undefined, unread = 0): MenuItem => ({
    label: <bdi translate={account === undefined}>{label}</bdi>,
    hint: unread > 0 ? formatNumber(unread) : undefined,
    checked: shownScope().account === account,
    run: () => chosenAccount.set(account),
  });
  return [
    [
      choice(t('popover.allAccounts'), undefined),
      ...currentSnapshot().accounts.map(({ account, unread }) => choice(account, account, unread)),
    ],
    [{ label: t('preferences.addAccount'), icon: Plus, run: () => goTo({ page: 'sign-in' }) }],
  ];
}

const pauseMenu = (): MenuItem[][] => [
  pauseChoices().map(({ label, until }) => ({ label, run: () => run('pause', { until: until() }) })),
];

function mainMenu(accounts: AccountView[]): MenuItem[][] {
  const scheduler = accounts.find(({ can }) => can.schedule);
  const clearable = accounts.filter(({ can }) => can.clear);
  const posts: MenuItem[] = [{ label: t('composer.newPost'), icon: SquarePen, hint: 'n', run: startNewPost }];
  if (scheduler) {
    const open = () => goTo({ page: 'scheduled', account: scheduler.account });
    posts.push({ label: t('scheduled.title'), icon: CalendarClock, run: open });
  }
  if (currentSnapshot().drafts.length > 0) {
    posts.push({ label: t('drafts.title'), icon: FilePen, run: () => goTo({ page: 'drafts' }) });
  }
  return [
    posts,
    clearable.length > 0 ? [{ label: t('popover.clear'), icon: Trash2, run: () => clearAll(clearable) }] : [],
    [
      { label: t('keys.title'), icon: Keyboard, hint: '?', run: () => overlay.set({ kind: 'shortcuts' }) },
      { label: t('popover.quit'), icon: Power, run: () => run('quit', {}) },
    ],
  ];
}

export function Header({ accounts, hasUnread }: { accounts: AccountView[]; hasUnread: boolean }) {
  const hasSeveral = useSnapshot((snapshot) => snapshot.accounts.length > 1);
  const isPaused = useSnapshot((snapshot) => snapshot.quiet?.reason === 'paused');
  const only = accounts.length === 1 ? accounts[0] : undefined;
  const title = only?.account ?? t('popover.allAccounts');
  const name = <span translate={!only}>{title}</span>;

  return (
    <header class="bar inbox-bar">
      {only ? (
        <Avatar person={only.self} />
      ) : (
        <span class="avatar">
          <UsersRound />
        </span>
      )}
      <div class="bar-title">
        <h1>
          {hasSeveral ? (
            <MenuButton class="switcher" label={t('popover.switchAccount', { title })} sections={accountMenu}>
              {name}
              <ChevronDown />
            </MenuButton>
          ) : (
            name
          )}
        </h1>
        <p>
          <Connection accounts={accounts} />
        </p>
      </div>
      <IconButton
        icon={CheckCheck}
        label={t('popover.markAllRead')}
        disabled={!hasUnread && accounts.every(({ unread, kept }) => unread === kept)}
        onClick={markAllRead}
      />
      <MenuButton
        label={t(isPaused ? 'quiet.paused' : 'quiet.pause')}
        sections={() => [
          isPaused ? [{ label: t('quiet.resume'), run: () => run('resume', {}) }] : [],
          ...pauseMenu(),
        ]}
      >
        {isPaused ? <BellOff class="accented" /> : <Pause />}
      </MenuButton>
      <IconButton icon={Settings} label={t('preferences.title')} onClick={() => goTo({ page: 'settings' })} />
      <MenuButton label={t('popover.menu')} sections={() => mainMenu(accounts)}>
        <Ellipsis />
      </MenuButton>
    </header>
  );
}
