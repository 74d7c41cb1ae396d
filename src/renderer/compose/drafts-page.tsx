import { FilePen } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { Group, PageLink } from '../settings/controls.tsx';
import { useSnapshot } from '../state/snapshot.ts';
import { Page } from '../ui/page.tsx';
import { Blank } from '../ui/states.tsx';
import { DraftLine } from './draft-line.tsx';

/** The way to a draft whose row has been dismissed or has scrolled far away. */
export function DraftsPage() {
  const drafts = useSnapshot((snapshot) => snapshot.drafts);
  return (
    <Page title={t('drafts.title')}>
      {drafts.length === 0 ? (
        <Blank icon={FilePen} title={t('drafts.none')} body={t('drafts.noneBody')} />
      ) : (
        <Group note={t('drafts.note')}>
          {drafts.map((draft) => {
            const { account, inReplyToId } = draft;
            return (
              <PageLink
                key={`${account} ${inReplyToId}`}
                to={{ page: 'compose', account, inReplyToId }}
                label={<DraftLine draft={draft} />}
                hint={t(inReplyToId === undefined ? 'drafts.postAs' : 'drafts.replyAs', { account })}
              />
            );
          })}
        </Group>
      )}
    </Page>
  );
}
