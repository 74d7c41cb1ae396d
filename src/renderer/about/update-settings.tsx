import { CircleArrowUp, Copy, Download, ExternalLink, FileText } from 'lucide-preact';
import type { ReleaseView, UpdatesView } from '../../shared/about.ts';
import { t } from '../../shared/messages/index.ts';
import { formatUpcoming } from '../format.ts';
import { Action, Group, Setting, Switch } from '../settings/controls.tsx';
import { useSettings } from '../settings/use-settings.ts';
import { copyText, openLink, run } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { Button } from '../ui/button.tsx';

function statusOf({ isChecking, failure, release, checkedAt, host }: UpdatesView): string {
  if (isChecking) return t('updates.checking');
  if (failure) return t(`updates.failed.${failure}`, { host });
  if (checkedAt === undefined) return t('updates.notChecked');
  return t(release ? 'updates.checked' : 'updates.upToDate', { time: formatUpcoming(checkedAt) });
}

function NewRelease({ release: { version, step, pageUrl } }: { release: ReleaseView }) {
  return (
    <Group>
      <Setting
        lead={<CircleArrowUp class="accented" />}
        label={<strong>{t('updates.available', { version })}</strong>}
        hint={t(`updates.step.${step.kind}`)}
      />
      {step.kind === 'download' && (
        <Action
          lead={<Download />}
          label={t('updates.download')}
          hint={<bdi translate={false}>{step.file}</bdi>}
          trail={ExternalLink}
          onClick={() => openLink(step.url)}
        />
      )}
      {step.kind === 'npm' && (
        <Action
          lead={<Copy />}
          label={t('updates.copyCommand')}
          hint={<bdi translate={false}>{step.command}</bdi>}
          onClick={() => copyText(step.command)}
        />
      )}
      <Action
        lead={<FileText />}
        label={t('updates.releasePage')}
        trail={ExternalLink}
        onClick={() => openLink(pageUrl)}
      />
    </Group>
  );
}

export function UpdateSettings() {
  const updates = useSnapshot((snapshot) => snapshot.updates);
  const [{ checkForUpdates }, change] = useSettings();
  if (!updates) return <p class="intro">{t('updates.unavailable')}</p>;
  return (
    <>
      <Group title={t('updates.title')}>
        <Switch
          label={t('updates.setting')}
          hint={t('updates.privacy', { host: updates.host })}
          on={checkForUpdates === 'daily'}
          onChange={(on) => change({ checkForUpdates: on ? 'daily' : 'never' })}
        />
        <Setting
          label={
            <span class="hint update-status" role="status">
              {statusOf(updates)}
            </span>
          }
        >
          <Button disabled={updates.isChecking} onClick={() => run('checkForUpdates', {})}>
            {t('updates.checkNow')}
          </Button>
        </Setting>
      </Group>
      {updates.release && <NewRelease release={updates.release} />}
    </>
  );
}
