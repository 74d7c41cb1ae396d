import { actionRules, actionThatSets, type OfferedAction } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import type { PostView } from '../../shared/view.ts';
import { run } from '../state/commands.ts';
import { askFirst, openDialog } from '../state/overlay.ts';
import { ICONS } from '../ui/icons.ts';
import type { RowAction } from '../ui/row-frame.tsx';
import { undoHint } from './dialog.tsx';
import { DIALOGS } from './dialogs.ts';

interface ServerActionOptions {
  post?: PostView;
  /** Nothing goes in the toolbar, as for the user's own post. */
  keepsToMenu?: boolean;
  /** Report is in the toolbar. */
  isFromStranger?: boolean;
}

/** One of the actions that the engine offers, as a row's toolbar, menu and keys take it. */
export function serverAction(
  account: string,
  offered: OfferedAction,
  { post, keepsToMenu, isFromStranger }: ServerActionOptions = {},
): RowAction {
  const { action, acct = '' } = offered;
  const { icon, key, sets, question, hides, place: usualPlace } = actionRules(action);
  const isInToolbar = usualPlace === 'toolbar' ? !keepsToMenu : action === 'report' && isFromStranger;
  // A button that shows as pressed keeps one name.
  const named = isInToolbar && sets ? (actionThatSets(sets.toggle, true) ?? action) : action;
  const act = () => run('act', { account, ...offered });

  function choose() {
    const Dialog = DIALOGS[action];
    if (Dialog) return openDialog(<Dialog account={account} offered={offered} post={post} />);
    if (!question) return act();
    askFirst({
      title: t(question.title, { acct }),
      body: `${t(question.body, { acct })} ${hides === 'sender' ? undoHint(account) : ''}`,
      confirmLabel: t(question.confirm),
      onConfirm: act,
    });
  }

  return {
    icon: ICONS[icon],
    key,
    place: isInToolbar ? 'toolbar' : usualPlace === 'answer' ? 'answer' : 'menu',
    label: t(`action.${named}`, { acct }),
    pressed: sets && !sets.on,
    danger: question !== undefined || action === 'report',
    run: choose,
  };
}
