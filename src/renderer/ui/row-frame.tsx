import { ChevronsDownUp, ChevronsUpDown, Ellipsis, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, TargetedKeyboardEvent, TargetedMouseEvent } from 'preact';
import { useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { formatSpokenAge, joinSentences } from '../format.ts';
import { clock } from '../state/clock.ts';
import { speak } from '../state/speech.ts';
import { useSelection } from '../state/store.ts';
import { isShortcut } from './is-shortcut.ts';
import type { MenuItem } from '../state/overlay.ts';
import { Button, IconButton, MenuButton } from './button.tsx';
import { focusOwnRow } from './row-focus.ts';
import { spokenText } from './spoken-text.ts';
import { useDescription } from './use-description.ts';

export interface RowAction {
  label: string;
  icon: LucideIcon;
  run: () => void;
  /** An `answer` is always in view, the `toolbar` on hover or focus. */
  place: 'answer' | 'toolbar' | 'menu';
  key?: string;
  pressed?: boolean;
  danger?: boolean;
}

const CONTROLS = 'a, button, form, input, select, textarea';

/** Opens the next folded thing in the row, a warning first. With all of them open, it folds the first again. */
function reveal(row: HTMLElement) {
  const folds = [...row.querySelectorAll<HTMLElement>('[data-reveal]')];
  const closed = folds.filter((fold) => fold.ariaExpanded === 'false');
  const next = closed.find((fold) => fold.matches('.fold')) ?? closed[0] ?? folds[0];
  if (!next) return;
  next.click();
  requestAnimationFrame(() =>
    speak(closed.length > 0 ? spokenText(row.querySelectorAll('.row-body')) : t('spoken.folded')),
  );
}

const showMenu = (row: HTMLElement) => row.querySelector<HTMLElement>('.toolbar [aria-haspopup]')?.click();

/** The first click of a double one may have removed a row, and the second must not answer the next. */
function ignoreSecondClick(event: MouseEvent) {
  if (
    event.detail < 2 ||
    (event.target instanceof Element && event.target.closest('form, [aria-expanded], [aria-pressed]'))
  )
    return;
  event.preventDefault();
  event.stopPropagation();
}

interface RowFrameProps {
  id: string;
  /** The row's name, or else the id of the element that holds it. */
  label?: string;
  labelledBy?: string;
  actions: RowAction[];
  children: ComponentChildren;
  /** When it happened. */
  at?: number;
  unread?: boolean;
}

/** The behaviour that all rows share: focus, keys, a click to open and a context menu. */
export function RowFrame({ id, label, labelledBy, at, actions, unread, children }: RowFrameProps) {
  const actionOf = (key: string) => actions.find((action) => action.key === key)?.run;

  const element = useRef<HTMLElement>(null);
  const age = useSelection(clock, (now) => (at === undefined ? '' : formatSpokenAge(at, now)));
  const description = useDescription(element, (row) =>
    joinSentences([
      unread ? t('row.unread') : '',
      spokenText(row.querySelectorAll('.row-top .handle, .row-body')),
      spokenText(row.querySelectorAll('.marks')),
      age,
    ]),
  );

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const row = event.currentTarget;
    if (!isShortcut(event) || (event.key === 'Enter' && event.target !== row)) return;
    const own: Record<string, (() => void) | undefined> = {
      x: () => reveal(row),
      '.': () => showMenu(row),
      Delete: actionOf('d'),
    };
    const action = own[event.key] ?? actionOf(event.key);
    if (!action) return;
    event.preventDefault();
    // A key held down must not work its way through the list.
    if (!event.repeat) action();
  }

  function onClick({ target }: TargetedMouseEvent<HTMLElement>) {
    const isOnControl = target instanceof Element && (!target.isConnected || target.closest(CONTROLS));
    if (!isOnControl && getSelection()?.isCollapsed) actionOf('Enter')?.();
  }

  function onContextMenu(event: TargetedMouseEvent<HTMLElement>) {
    if (event.target instanceof Element && event.target.closest('form')) return;
    event.preventDefault();
    showMenu(event.currentTarget);
  }

  return (
    <article
      ref={element}
      class="row"
      data-row={id}
      data-unread={unread || undefined}
      tabIndex={-1}
      aria-label={label}
      aria-labelledby={labelledBy}
      {...description}
      onKeyDown={onKeyDown}
      onClickCapture={ignoreSecondClick}
      onClick={onClick}
      onContextMenu={onContextMenu}
    >
      {children}
    </article>
  );
}

interface RowToolbarProps {
  actions: RowAction[];
  /** For a row that can be unfolded. */
  folding?: { open: boolean; toggle: () => void };
}

export function RowToolbar({ actions, folding }: RowToolbarProps) {
  const foldLabel = t(folding?.open ? 'row.showLess' : 'row.showAll');
  function sections(): MenuItem[][] {
    const items = actions
      .filter(({ place }) => place === 'menu')
      .map((action) => ({ ...action, hint: action.key === 'Enter' ? '↵' : action.key }));
    return [items.filter(({ danger }) => !danger), items.filter(({ danger }) => danger)];
  }
  return (
    <div class="toolbar">
      {folding && (
        <button
          type="button"
          class="icon-button"
          data-reveal
          aria-label={foldLabel}
          title={foldLabel}
          aria-expanded={folding.open}
          onClick={folding.toggle}
        >
          {folding.open ? <ChevronsDownUp /> : <ChevronsUpDown />}
        </button>
      )}
      {actions
        .filter(({ place }) => place === 'toolbar')
        .map(({ icon, label, pressed, run }) => (
          <IconButton key={label} icon={icon} label={label} pressed={pressed} onClick={run} />
        ))}
      <MenuButton label={t('row.more')} sections={sections}>
        <Ellipsis />
      </MenuButton>
    </div>
  );
}

export function RowAnswers({ actions }: { actions: RowAction[] }) {
  const answers = actions.filter(({ place }) => place === 'answer');
  if (answers.length === 0) return null;
  return (
    <div class="buttons">
      {answers.map(({ label, run }, index) => (
        <Button
          look={index === 0 ? 'primary' : 'plain'}
          onClick={() => {
            focusOwnRow();
            run();
          }}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}
