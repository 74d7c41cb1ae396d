/** What can be done with a row. Its toolbar, its menu and its keys all come from this one list. */
import { Check, ExternalLink, Link, Reply, UnfoldVertical, X } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { typeRules } from '../../shared/notification-types.ts';
import type { PostView, RowView } from '../../shared/view.ts';
import { serverAction } from '../decide/server-action.tsx';
import { copyText, openLink, run } from '../state/commands.ts';
import { replyingTo, unfoldedRow } from '../state/navigation.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { speak } from '../state/speech.ts';
import type { RowAction } from '../ui/row-frame.tsx';
import { keepActions } from './keeping.tsx';
import { rulesActions } from './row-rules.ts';

export const isOwnPost = (account: string, post: PostView): boolean =>
  currentSnapshot().accounts.some((view) => view.account === account && view.self.id === post.author.id);

export const openAction = (open: () => void): RowAction => ({
  icon: ExternalLink,
  key: 'Enter',
  label: t('row.open'),
  place: 'menu',
  run: open,
});

export function rowActions(row: RowView): RowAction[] {
  const { id, account, key, post, pageUrl } = row;
  const isOwn = post !== undefined && isOwnPost(account, post);
  const markRead = (onDone?: () => void) => run('markRead', { account, key }, onDone);
  const open = openAction(() => {
    markRead();
    if (pageUrl) openLink(pageUrl);
    else unfoldedRow.set({ id });
  });
  const actions = [pageUrl ? open : { ...open, icon: UnfoldVertical, label: t('row.unfold') }];
  if (row.canReply) {
    const place = isOwn ? 'menu' : 'toolbar';
    actions.push({ icon: Reply, key: 'r', label: t('row.reply'), place, run: () => replyingTo.set(id) });
  }
  const isFromStranger = typeRules(row.type).addressesUser
    ? !row.senderFollowed
    : row.strangers[0]?.following === false;
  actions.push(
    ...row.actions.map((offered) =>
      serverAction(account, offered, { post, keepsToMenu: isOwn, isFromStranger }),
    ),
  );
  actions.push(...keepActions(row));
  const link = post?.shareUrl ?? pageUrl;
  if (link)
    actions.push({
      icon: Link,
      key: 'c',
      label: t('row.copyLink'),
      place: 'menu',
      run: () => copyText(link),
    });
  if (row.unread)
    actions.push({
      icon: Check,
      key: 'm',
      label: t('action.mark-read'),
      place: 'menu',
      run: () => markRead(() => speak(t('spoken.read'))),
    });
  actions.push(...rulesActions(row));
  const dismiss = () => run('dismiss', { account, key });
  return [...actions, { icon: X, key: 'd', label: t('row.dismiss'), place: 'toolbar', run: dismiss }];
}
