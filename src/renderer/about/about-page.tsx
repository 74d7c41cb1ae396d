import { Bug, Copy, ExternalLink, FolderOpen, LoaderCircle, Scale } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { Action, Group, PageLink } from '../settings/controls.tsx';
import { copyText, openLink, run, send } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { showToast } from '../state/toast.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Page } from '../ui/page.tsx';
import { Progress } from '../ui/states.tsx';
import { UpdateSettings } from './update-settings.tsx';

function CopyReport() {
  const [busy, setBusy] = useState(false);
  async function copy() {
    if (busy) return;
    setBusy(true);
    const outcome = await send('diagnose', {});
    setBusy(false);
    if (outcome.ok) copyText(outcome.value.report);
    else showToast(outcome.message, 'error');
  }
  return (
    <Action
      lead={busy ? <LoaderCircle class="spinner" /> : <Copy />}
      label={t(busy ? 'doctorPage.running' : 'about.copyReport')}
      onClick={() => void copy()}
    />
  );
}

export function AboutPage() {
  const version = useSnapshot((snapshot) => snapshot.version);
  const loaded = useLoaded(() => send('describeCopy', {}));
  const { value: copy } = loaded;
  const faultsUrl = copy?.faultsUrl;
  return (
    <Page title={t('about.title')}>
      {copy && (
        <>
          <div class="about-heading">
            <span class="emblem logo" />
            <div>
              <h2>{t('preferences.version', { version })}</h2>
              <p class="hint">{t('about.licence')}</p>
              <p class="hint">
                {t('about.runtime', { electron: copy.electronVersion, chromium: copy.chromiumVersion })}
              </p>
            </div>
          </div>
          <UpdateSettings />
          <Group title={t('about.faults')} note={t(faultsUrl ? 'doctorPage.note' : 'about.noFaultsUrl')}>
            <CopyReport />
            {faultsUrl && (
              <Action
                lead={<Bug />}
                label={t('about.reportFault')}
                trail={ExternalLink}
                onClick={() => openLink(faultsUrl)}
              />
            )}
          </Group>
          <Group>
            <Action
              lead={<FolderOpen />}
              label={t('about.dataFolder')}
              hint={<bdi translate={false}>{copy.dataFolder}</bdi>}
              trail={ExternalLink}
              onClick={() => run('openDataFolder', {})}
            />
            <PageLink to={{ page: 'licences' }} lead={<Scale />} label={t('about.licences')} />
          </Group>
        </>
      )}
      <Progress of={loaded} />
    </Page>
  );
}
