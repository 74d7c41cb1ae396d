/** What can be done with a row. Its toolbar, its menu and its keys all come from this one list. */
import {
  Ban,
  BellOff,
  Bookmark,
  Check,
  ExternalLink,
  Link,
  Repeat2,
  Reply,
  Star,
  VolumeX,
  X,
} from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { PersonView, PostView, RowView } from '../../shared/view.ts';
import { POST_TOGGLES } from '../../shared/vocabulary.ts';
import { copyText, openLink, run } from '../state/commands.ts';
import { replyingTo } from '../state/navigation.ts';
import { askFirst } from '../state/overlay.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { showToast } from '../state/toast.ts';
import type { RowAction } from '../ui/row-frame.tsx';

const TOGGLES = {
  favourited: { icon: Star, key: 'f', on: 'row.favourite', off: 'row.unfavourite' },
  boosted: { icon: Repeat2, key: 'b', on: 'row.boost', off: 'row.unboost' },
  bookmarked: { icon: Bookmark, key: 's', on: 'row.bookmark', off: 'row.unbookmark' },
  threadMuted: { icon: BellOff, key: undefined, on: 'row.muteThread', off: 'row.unmuteThread' },
} as const;

export const isOwnPost = (account: string, post: PostView): boolean =>
  currentSnapshot().accounts.some((view) => view.account === account && view.self.id === post.author.id);

function postActions({ id, account }: RowView, post: PostView): RowAction[] {
  const isOthers = !isOwnPost(account, post);
  const toggles = POST_TOGGLES.filter((toggle) => post.can[toggle]).map((toggle): RowAction => {
    const { icon, key, on, off } = TOGGLES[toggle];
    const inToolbar = isOthers && (toggle === 'favourited' || toggle === 'boosted');
    return {
      icon,
      key,
      label: t(post[toggle] && !inToolbar ? off : on),
      place: inToolbar ? 'toolbar' : 'menu',
      pressed: post[toggle],
      run: () => run('togglePost', { account, postId: post.id, toggle, on: !post[toggle] }),
    };
  });
  const reply: RowAction = {
    icon: Reply,
    key: 'r',
    label: t('row.reply'),
    place: isOthers ? 'toolbar' : 'menu',
    run: () => replyingTo.set(id),
  };
  return post.can.reply ? [reply, ...toggles] : toggles;
}

export function personActions(account: string, { id: personId, acct }: PersonView): RowAction[] {
  return (['mute', 'block'] as const).map((action) => ({
    icon: action === 'mute' ? VolumeX : Ban,
    label: t(`row.${action}`, { acct }),
    place: 'menu',
    danger: true,
    run: () =>
      askFirst({
        title: t(`row.${action}.title`, { acct }),
        body: t(`row.${action}.body`),
        confirmLabel: t(`row.${action}.confirm`),
        onConfirm: () =>
          run('actOnPerson', { account, personId, action }, () =>
            showToast(t(`row.${action}.done`, { acct })),
          ),
      }),
  }));
}

export function followRequestActions(account: string, { id: personId }: PersonView): RowAction[] {
  const answer = (accept: boolean) => () => run('answerFollowRequest', { account, personId, accept });
  return [
    { icon: Check, key: 'a', label: t('row.accept'), place: 'answer', run: answer(true) },
    { icon: X, label: t('row.reject'), place: 'answer', run: answer(false) },
  ];
}

export const openAction = (open: () => void): RowAction => ({
  icon: ExternalLink,
  key: 'Enter',
  label: t('row.open'),
  place: 'menu',
  run: open,
});

export function rowActions(row: RowView): RowAction[] {
  const { account, key, post } = row;
  const sender = row.people.length === 1 ? row.people[0] : undefined;
  const markRead = () => run('markRead', { account, key });
  const actions = [
    ...(sender && row.type === 'follow_request' ? followRequestActions(account, sender) : []),
    openAction(() => {
      markRead();
      openLink(row.pageUrl);
    }),
    ...(post ? postActions(row, post) : []),
  ];
  const copyLink = () => copyText(post?.shareUrl ?? row.pageUrl);
  actions.push({ icon: Link, key: 'c', label: t('row.copyLink'), place: 'menu', run: copyLink });
  if (row.unread)
    actions.push({ icon: Check, key: 'm', label: t('row.markRead'), place: 'menu', run: markRead });
  const dismiss = () => run('dismiss', { account, key });
  actions.push({ icon: X, key: 'd', label: t('row.dismiss'), place: 'toolbar', run: dismiss });
  return sender ? [...actions, ...personActions(account, sender)] : actions;
}
