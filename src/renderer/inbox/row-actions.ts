/** What can be done with a row. Its toolbar, its menu and its keys all come from this one list. */
import { Check, ExternalLink, Link, Reply, UnfoldVertical, X } from 'lucide-preact';
import { actionRules, actionThatSets, type OfferedAction } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import type { PostView, RowView } from '../../shared/view.ts';
import { copyText, openLink, run } from '../state/commands.ts';
import { replyingTo, unfoldedRow } from '../state/navigation.ts';
import { askFirst } from '../state/overlay.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { ICONS } from '../ui/icons.ts';
import type { RowAction } from '../ui/row-frame.tsx';
import { keepActions } from './keeping.tsx';

export const isOwnPost = (account: string, post: PostView): boolean =>
  currentSnapshot().accounts.some((view) => view.account === account && view.self.id === post.author.id);

/** With `keepsToMenu` nothing goes in the toolbar, as for the user's own post. */
export function serverAction(account: string, offered: OfferedAction, keepsToMenu = false): RowAction {
  const { action, acct = '' } = offered;
  const { icon, key, sets, question, place: usualPlace } = actionRules(action);
  const place = keepsToMenu && usualPlace === 'toolbar' ? 'menu' : usualPlace;
  const act = () => run('act', { account, ...offered });
  // A button that shows as pressed keeps one name.
  const named = place === 'toolbar' && sets ? (actionThatSets(sets.toggle, true) ?? action) : action;
  return {
    icon: ICONS[icon],
    key,
    place,
    label: t(`action.${named}`, { acct }),
    pressed: sets && !sets.on,
    danger: question !== undefined,
    run: question
      ? () =>
          askFirst({
            title: t(question.title, { acct }),
            body: t(question.body, { acct }),
            confirmLabel: t(question.confirm),
            onConfirm: act,
          })
      : act,
  };
}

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
  const markRead = () => run('markRead', { account, key });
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
  actions.push(...row.actions.map((offered) => serverAction(account, offered, isOwn)));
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
    actions.push({ icon: Check, key: 'm', label: t('action.mark-read'), place: 'menu', run: markRead });
  const dismiss = () => run('dismiss', { account, key });
  return [...actions, { icon: X, key: 'd', label: t('row.dismiss'), place: 'toolbar', run: dismiss }];
}
