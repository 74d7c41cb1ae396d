import { type ActionName, actionRules, actionThatSets, type OfferedAction } from '../../shared/actions.ts';
import { type MessageKey, t } from '../../shared/messages/index.ts';
import type { PostView } from '../../shared/view.ts';
import { run } from '../state/commands.ts';
import { askFirst, openDialog } from '../state/overlay.ts';
import { speak } from '../state/speech.ts';
import { ICONS } from '../ui/icons.ts';
import type { RowAction } from '../ui/row-frame.tsx';
import { undoHint } from './dialog.tsx';
import { DIALOGS } from './dialogs.ts';

/** For a screen reader: the actions that show only as a mark, or as a row that goes. */
const SPOKEN: Partial<Record<ActionName, MessageKey>> = {
  favourite: 'row.favourited',
  unfavourite: 'spoken.unfavourited',
  boost: 'row.boosted',
  unboost: 'spoken.unboosted',
  bookmark: 'row.bookmarked',
  unbookmark: 'spoken.unbookmarked',
  'mute-thread': 'row.threadMuted',
  'unmute-thread': 'spoken.threadUnmuted',
  accept: 'spoken.accepted',
  approve: 'spoken.accepted',
  reject: 'spoken.rejected',
  disapprove: 'spoken.rejected',
};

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
  const label = t(`action.${named}`, { acct });

  function act() {
    const words = SPOKEN[action];
    // A button that has the focus says for itself that it is pressed.
    const isSaidByButton = document.activeElement?.ariaPressed && document.activeElement.ariaLabel === label;
    run('act', { account, ...offered }, () => words && !isSaidByButton && speak(t(words)));
  }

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
    label,
    pressed: sets && !sets.on,
    danger: question !== undefined || action === 'report',
    run: choose,
  };
}
