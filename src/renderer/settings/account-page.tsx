import { Ban, ListChecks, LogIn, LogOut, Radar, ShieldCheck, Users } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { AUDIENCES, PRIVACY_LEVELS } from '../../shared/settings.ts';
import type { AccountView } from '../../shared/view.ts';
import { formatNumber } from '../format.ts';
import { Connection } from '../inbox/connection.tsx';
import { signInAgain } from '../inbox/inbox-commands.ts';
import { run } from '../state/commands.ts';
import { askFirst } from '../state/overlay.ts';
import { Page } from '../ui/page.tsx';
import { Avatar, Name } from '../ui/person.tsx';
import { Action, Choice, Group, PageLink, Setting } from './controls.tsx';
import { MoreRules } from './more-rules.tsx';
import { useRules } from './use-settings.ts';

export function AccountPage({ account: view }: { account: AccountView }) {
  const { account } = view;
  const [rules, change] = useRules(account);
  const peopleCount = Object.keys(rules.people).length;
  const signOut = () =>
    askFirst({
      title: t('rules.signOutTitle', { account }),
      body: t('rules.signOutBody', { unsent: view.unsent }),
      confirmLabel: t('rules.signOut'),
      onConfirm: () => run('signOut', { account }),
    });
  return (
    <Page title={t('rules.title')} account={account}>
      <Group>
        <Setting
          lead={<Avatar person={view.self} />}
          label={<Name person={view.self} />}
          hint={<Connection accounts={[view]} />}
        />
        {view.state === 'signed-out' && (
          <Action lead={<LogIn />} label={t('state.signInAgain')} onClick={() => signInAgain(view)} />
        )}
      </Group>
      <Group title={t('preferences.banners')} note={t('rules.lockedNote')}>
        <Choice
          label={t('rules.audience')}
          value={rules.bannersFrom}
          options={AUDIENCES}
          labelOf={(audience) => t(`rules.audience.${audience}`)}
          onChange={(bannersFrom) => change({ bannersFrom })}
        />
        <Choice
          label={t('rules.privacy')}
          value={rules.privacy}
          options={PRIVACY_LEVELS}
          labelOf={(level) => t(`rules.privacy.${level}`)}
          onChange={(privacy) => change({ privacy })}
        />
      </Group>
      <Group>
        <PageLink to={{ page: 'types', account }} lead={<ListChecks />} label={t('types.title')} />
        <PageLink
          to={{ page: 'people', account }}
          lead={<Users />}
          label={t('people.title')}
          value={peopleCount > 0 ? formatNumber(peopleCount) : undefined}
        />
        {view.can.policy && (
          <PageLink to={{ page: 'policy', account }} lead={<ShieldCheck />} label={t('policy.title')} />
        )}
        {view.can.listSilenced && (
          <PageLink to={{ page: 'silenced', account }} lead={<Ban />} label={t('silenced.title')} />
        )}
        <PageLink
          to={{ page: 'watches', account }}
          lead={<Radar />}
          label={t('watches.title')}
          value={rules.watches.length > 0 ? formatNumber(rules.watches.length) : undefined}
        />
      </Group>
      <MoreRules account={account} rules={rules} change={change} />
      <Group>
        <Action lead={<LogOut />} label={t('rules.signOut')} danger onClick={signOut} />
      </Group>
    </Page>
  );
}
