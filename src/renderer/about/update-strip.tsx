import { CircleArrowUp, X } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { ConditionStrip } from '../inbox/conditions.tsx';
import { useSettings } from '../settings/use-settings.ts';
import { openLink, run } from '../state/commands.ts';
import { goTo } from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { Button, IconButton } from '../ui/button.tsx';

/** The question whether to check, which waits while there is `otherNews`, and the word of a new release. */
export function UpdateStrip({ otherNews }: { otherNews: boolean }) {
  const updates = useSnapshot((snapshot) => snapshot.updates);
  const [{ checkForUpdates }, change] = useSettings();
  if (!updates) return null;
  if (checkForUpdates === 'ask' && !otherNews) {
    const question = {
      icon: CircleArrowUp,
      title: t('updates.ask'),
      body: t('updates.privacy', { host: updates.host }),
      next: { label: t('updates.ask.yes'), run: () => void change({ checkForUpdates: 'daily' }) },
      decline: { label: t('updates.ask.no'), run: () => void change({ checkForUpdates: 'never' }) },
    };
    return <ConditionStrip condition={question} />;
  }
  if (checkForUpdates !== 'daily' || !updates.release || updates.release.isDismissed) return null;
  const { version, step } = updates.release;
  return (
    <div class="strip">
      <CircleArrowUp />
      <p class="strip-text">{t('updates.available', { version })}</p>
      {step.kind === 'download' ? (
        <Button onClick={() => openLink(step.url)}>{t('updates.download')}</Button>
      ) : (
        <Button onClick={() => goTo({ page: 'about' })}>{t('updates.details')}</Button>
      )}
      <IconButton icon={X} label={t('updates.dismiss')} onClick={() => run('dismissRelease', { version })} />
    </div>
  );
}
