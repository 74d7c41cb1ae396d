import { BellRing, Info, Moon, Network, Plus, Power, Stethoscope } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { LANGUAGES } from '../../shared/messages/languages.ts';
import { Connection } from '../inbox/connection.tsx';
import { run } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { showToast } from '../state/toast.ts';
import { Page } from '../ui/page.tsx';
import { Avatar } from '../ui/person.tsx';
import { Action, Choice, Group, PageLink, Switch } from './controls.tsx';
import { ShortcutSetting } from './shortcut-setting.tsx';
import { StartAtLogin } from './start-at-login.tsx';
import { useSettings } from './use-settings.ts';

/** Each language in its own words, so that someone lost in another can find it. */
function languageName(tag: string): string {
  if (tag === 'system') return t('preferences.language.system');
  try {
    const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
    return name.replace(/^./u, (first) => first.toLocaleUpperCase(tag));
  } catch {
    return tag;
  }
}

export function SettingsPage() {
  const accounts = useSnapshot((snapshot) => snapshot.accounts);
  const version = useSnapshot((snapshot) => snapshot.version);
  const platform = useSnapshot((snapshot) => snapshot.platform);
  const [settings, change] = useSettings();
  return (
    <Page title={t('preferences.title')}>
      <Group title={t('preferences.accounts')}>
        {accounts.map((view) => (
          <PageLink
            key={view.account}
            to={{ page: 'account', account: view.account }}
            lead={<Avatar person={view.self} />}
            label={<bdi translate={false}>{view.account}</bdi>}
            hint={<Connection accounts={[view]} />}
          />
        ))}
        <PageLink to={{ page: 'sign-in' }} lead={<Plus />} label={t('preferences.addAccount')} />
      </Group>
      <Group title={t('preferences.banners')}>
        <PageLink
          to={{ page: 'quiet-hours' }}
          lead={<Moon />}
          label={t('quietHours.title')}
          value={t(settings.quietHours.length > 0 ? 'preferences.on' : 'preferences.off')}
        />
        <Action
          lead={<BellRing />}
          label={t('preferences.test')}
          onClick={() => run('testBanner', {}, () => showToast(t('preferences.test.sent')))}
        />
      </Group>
      <Group title={t('preferences.general')}>
        <StartAtLogin />
        {platform !== 'linux' && (
          <Switch
            label={t(`${platform}.showInDock`)}
            hint={t('preferences.showInDock.hint')}
            on={settings.showInDock}
            onChange={(showInDock) => change({ showInDock })}
          />
        )}
        <Switch
          label={t('preferences.markReadOnOpen')}
          hint={t('preferences.markReadOnOpen.hint')}
          on={settings.markReadOnOpen}
          onChange={(markReadOnOpen) => change({ markReadOnOpen })}
        />
        <ShortcutSetting value={settings.shortcut} onChange={(shortcut) => change({ shortcut })} />
        <Choice
          label={t('preferences.language')}
          value={settings.language}
          options={[...new Set(['system', ...LANGUAGES, settings.language])]}
          labelOf={languageName}
          languageOf={(tag) => (tag === 'system' ? undefined : tag)}
          onChange={(language) => change({ language })}
        />
      </Group>
      <Group note={t('preferences.version', { version })}>
        <PageLink to={{ page: 'network' }} lead={<Network />} label={t('connectionPage.title')} />
        <PageLink to={{ page: 'doctor' }} lead={<Stethoscope />} label={t('doctorPage.title')} />
        <PageLink to={{ page: 'about' }} lead={<Info />} label={t('about.title')} />
        <Action lead={<Power />} label={t('popover.quit')} onClick={() => run('quit', {})} />
      </Group>
    </Page>
  );
}
