import { Check, Eye, EyeOff, X } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RequestView } from '../../shared/view.ts';
import { serverAction } from '../decide/server-action.tsx';
import { StrangerCard } from '../decide/stranger-card.tsx';
import { plainText } from '../format.ts';
import { openAction } from '../inbox/row-actions.ts';
import { Post } from '../post/post.tsx';
import { openLink, run, send } from '../state/commands.ts';
import { speak } from '../state/speech.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Age } from '../ui/age.tsx';
import { Button } from '../ui/button.tsx';
import { Avatar, Handle, Name } from '../ui/person.tsx';
import { RichText } from '../ui/rich-text.tsx';
import { focusOwnRow } from '../ui/row-focus.ts';
import { type RowAction, RowAnswers, RowFrame, RowToolbar } from '../ui/row-frame.tsx';
import { Progress } from '../ui/states.tsx';

function answerActions({ kind, account, sender }: RequestView): RowAction[] {
  if (kind === 'follow') return [];
  const answer = (accept: boolean) => () =>
    run(
      'answerRequests',
      { account, personId: sender.id, accept },
      () => accept && speak(t('spoken.accepted')),
    );
  return [
    { icon: Check, key: 'a', label: t('row.accept'), place: 'answer', run: answer(true) },
    { icon: X, key: 'd', label: t('row.dismiss'), place: 'answer', run: answer(false) },
  ];
}

function AllHeld({ request: { account, sender } }: { request: RequestView }) {
  const held = useLoaded(() => send('listHeld', { account, personId: sender.id }));
  return (
    <>
      {held.value?.map((row) => (
        <div class="post-card" key={row.id}>
          <div class="card-top">
            <p class="headline">
              <RichText nodes={row.headline} />
            </p>
            <Age at={row.at} />
          </div>
          {row.post && <Post post={row.post} />}
        </div>
      ))}
      {held.value?.length === 0 && <p class="hint">{t('failure.gone')}</p>}
      <Progress of={held} />
    </>
  );
}

/** A stranger's words stay out of the page until they are asked for. */
function Held({ request }: { request: RequestView }) {
  const [shown, setShown] = useState<'nothing' | 'last' | 'all'>('nothing');
  const { lastPost, count } = request;
  const isOpen = shown !== 'nothing';
  const showAll = () => {
    focusOwnRow();
    setShown('all');
  };
  return (
    <>
      <button
        type="button"
        class="fold"
        data-reveal
        aria-expanded={isOpen}
        onClick={() => setShown(isOpen ? 'nothing' : lastPost ? 'last' : 'all')}
      >
        {isOpen ? <Eye /> : <EyeOff />}
        <span class="fold-label">{t('requests.held', { count })}</span>
        <span class="fold-action">{t(isOpen ? 'post.hide' : 'post.show')}</span>
      </button>
      {shown === 'last' && lastPost && (
        <>
          <Post post={lastPost} />
          <Button look="link" onClick={showAll}>
            {t('requests.showAll')}
          </Button>
        </>
      )}
      {shown === 'all' && <AllHeld request={request} />}
    </>
  );
}

/** The heading that tells the kinds apart is passed over on the way from row to row. */
export const nameOfRequest = ({ kind, sender }: RequestView): string =>
  t(`spoken.request.${kind}`, { name: plainText(sender.name) });

export function RequestRow({ request, namesAccount }: { request: RequestView; namesAccount: boolean }) {
  const { account, sender } = request;
  const actions = [
    ...answerActions(request),
    openAction(() => openLink(sender.pageUrl)),
    ...request.actions.map((offered) => serverAction(account, offered, { isFromStranger: true })),
  ];
  return (
    <RowFrame id={request.id} label={nameOfRequest(request)} actions={actions}>
      <Avatar person={sender} />
      <div class="row-top">
        <p class="sender">
          <Name person={sender} />
          <Handle person={sender} />
        </p>
        <RowToolbar actions={actions} />
      </div>
      <div class="row-body">
        <StrangerCard stranger={request.stranger} />
        {request.kind === 'notifications' && <Held request={request} />}
        <RowAnswers actions={actions} />
        {namesAccount && <p class="hint recipient">{t('row.recipient', { account })}</p>}
      </div>
    </RowFrame>
  );
}
