import { t } from '../../shared/messages/index.ts';
import type { Severance } from '../../shared/vocabulary.ts';
import { formatList } from '../format.ts';
import { run, send } from '../state/commands.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { type ActionDialogProps, Dialog } from './dialog.tsx';

function describe({ followers, following }: Severance): string {
  const losses = [
    ...(followers > 0 ? [t('domain.followers', { count: followers })] : []),
    ...(following > 0 ? [t('domain.following', { count: following })] : []),
  ];
  return losses.length > 0 ? t('domain.severs', { losses: formatList(losses) }) : t('domain.seversNothing');
}

export function DomainDialog({ account, offered }: ActionDialogProps) {
  const { value, busy } = useLoaded(() => send('previewDomainBlock', { account, domain: offered.targetId }));
  const seversAny = value !== undefined && value.followers + value.following > 0;
  const counted = value && describe(value);
  const block = () => run('act', { account, ...offered });
  return (
    <Dialog
      title={t('action.block-domain.title', { acct: offered.acct ?? '' })}
      body={t('action.block-domain.body')}
      answers={[{ label: t('action.block-domain.confirm'), look: 'danger', run: block }]}
    >
      <p class="severance" role="status" data-loses={seversAny || undefined}>
        {counted ?? t(busy ? 'domain.counting' : 'domain.uncounted')}
      </p>
    </Dialog>
  );
}
