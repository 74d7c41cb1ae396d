/** What the dialogs of the actions are made of. */
import type { ComponentChildren } from 'preact';
import type { OfferedAction } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import type { PostView } from '../../shared/view.ts';
import { closeOverlay } from '../state/overlay.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { Button } from '../ui/button.tsx';
import { Modal } from '../ui/modal.tsx';

export interface ActionDialogProps {
  account: string;
  offered: OfferedAction;
  post?: PostView;
}

export const abilitiesOf = (account: string) =>
  currentSnapshot().accounts.find((view) => view.account === account)?.can ?? {};

export const undoHint = (account: string): string =>
  abilitiesOf(account).listSilenced ? t('silenced.undoHint') : '';

interface DialogProps {
  title: string;
  body: string;
  children: ComponentChildren;
  /** Each closes the dialog first. */
  answers: { label: string; look: 'plain' | 'primary' | 'danger'; run: () => void }[];
  /** Something has yet to be chosen. */
  incomplete?: boolean;
}

export function Dialog({ title, body, children, answers, incomplete }: DialogProps) {
  return (
    <Modal class="sheet decision" label={title} describedBy="question-body">
      <h2>{title}</h2>
      <p id="question-body">{body}</p>
      {children}
      <div class="buttons end">
        <Button onClick={closeOverlay}>{t('popover.cancel')}</Button>
        {answers.map(({ label, look, run }) => (
          <Button
            key={label}
            look={look}
            disabled={incomplete}
            onClick={() => {
              closeOverlay();
              run();
            }}
          >
            {label}
          </Button>
        ))}
      </div>
    </Modal>
  );
}

interface OptionProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
  /** Of the options of one group, only one can be chosen. */
  group?: string;
  takesFocus?: boolean;
}

export function Option({ checked, onChange, children, group, takesFocus }: OptionProps) {
  return (
    <label class="option">
      <input
        {...(group ? { type: 'radio', name: group } : { type: 'checkbox' })}
        checked={checked}
        autofocus={takesFocus}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>{children}</span>
    </label>
  );
}

export const withOrWithout = <Item,>(items: Item[], item: Item, isIn: boolean): Item[] =>
  isIn ? [...items, item] : items.filter((other) => other !== item);
