import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { ParentPost } from '../post/parent-post.tsx';
import { goBack, replacePage } from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { Page } from '../ui/page.tsx';
import { AccountChoice } from './account-choice.tsx';
import { Composer } from './composer.tsx';

export function ComposePage({
  account,
  inReplyToId,
}: {
  account: AccountView;
  inReplyToId: string | undefined;
}) {
  const accounts = useSnapshot((snapshot) => snapshot.accounts);
  const isReply = inReplyToId !== undefined;
  const choice = (
    <AccountChoice
      current={account}
      accounts={accounts}
      onChoose={(chosen) => replacePage({ page: 'compose', account: chosen })}
    />
  );
  return (
    <Page
      title={t(isReply ? 'row.reply' : 'composer.newPost')}
      account={account.account}
      tools={!isReply && choice}
    >
      <Composer account={account} inReplyToId={inReplyToId} onClose={goBack} />
      {isReply && <ParentPost account={account.account} postId={inReplyToId} />}
    </Page>
  );
}
